/* Everything that bindgen sees: PARI's public interface and the C shim around it. */
#include <pari/pari.h>

#include "src/pari/shim.h"
