#pragma once

#include "adapters/input/ifc/geometry/reading.h"
#include "kernel/brep/body.h"
#include "kernel/brep/construction/surface.h"

namespace cityshell::ifc::geometry {

using construction::Surface;

/// An IfcSurface for a face to lie on. Its own bounds are ignored.
Surface readSurface(Entity surface, Reading& reading);

/// An IfcSurface that has bounds of its own, as a sheet.
Body readSheet(Entity surface, Reading& reading);

/// The direction in which an IfcSurfaceOfLinearExtrusion runs.
Vec3 readSurfaceDirection(Entity surface, const Reading& reading);

}  // namespace cityshell::ifc::geometry
