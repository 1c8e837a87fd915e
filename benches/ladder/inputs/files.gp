\\ All files in this folder are read. A function that ladders.rs calls returns the files of one
\\ row: the text of a.toml, for a pair that of b.toml, and then any others as [name, text].
\\ A file peer.gp is timed in GP after setup.gp is read, and peer.g in GAP after setup.g. The lines
\\ of a file `arguments` are added to the row's command line.

spelled(value) = subst(subst(value, x, 'z), y, 'alpha);

entry(key, value) = Str(key, " = \"", spelled(value), "\"\n");

\\ Writes the files into an empty folder.
save(folder, files) =
{
  for (i = 1, #files,
    my([name, text] = if (type(files[i]) == "t_VEC", files[i], [["a.toml", "b.toml"][i], files[i]]));
    write(Str(folder, "/", name), text));
}
