//! What the paper names as the reasons to solve the isomorphism problem.
