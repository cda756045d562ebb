#pragma once

#include "cityshell/building.h"

class TopoDS_Solid;

namespace cityshell::v1 {

/// A shell or a room as an OpenCASCADE solid, in the coordinates of its model, which must not be
/// degrees. It has a planar face for each polygon, surface by surface, so the order of the faces
/// tells their labels. Throws GeometryError unless the polygons enclose one volume.
[[nodiscard]] CITYSHELL_EXPORT TopoDS_Solid occtSolid(const Solid& solid);

/// Makes a crash within one of OpenCASCADE's algorithms cost one element, and not the process. For
/// that it installs handlers of SIGSEGV, SIGBUS, SIGFPE and SIGILL, which stay, and which pass any
/// other fault on to the handlers before them. What the algorithm had allocated is lost. Unless
/// this is called, the library touches no signal.
CITYSHELL_EXPORT void trapOcctFaults();

}  // namespace cityshell::v1
