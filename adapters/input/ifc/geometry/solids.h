#pragma once

#include "adapters/input/ifc/geometry/reading.h"
#include "kernel/brep/body.h"
#include "kernel/brep/construction/section.h"

// The representation items that have a shape of their own, by family. Each is in the coordinates
// of its representation, and throws InputError or GeometryError.

namespace cityshell::ifc::geometry {

/// Any of the families below, or a surface, on the route of `reading`.
Body readSolid(Entity item, Reading& reading);

/// IfcSweptAreaSolid and IfcSweptDiskSolid.
Body readSweptArea(Entity solid, Reading& reading);
Body readSweptDisk(Entity solid, Reading& reading);

/// IfcSectionedSolidHorizontal and IfcSectionedSurface.
Body readSectioned(Entity item, Reading& reading);
/// `section` along the Directrix of a swept `solid`, which is read as an alignment.
Body sweepAlongAlignment(Entity solid, const construction::Section& section, Reading& reading);

/// IfcBooleanResult and IfcCsgPrimitive3D.
Body readBoolean(Entity result, Reading& reading);
Body readPrimitive(Entity primitive, const Reading& reading);

/// IfcManifoldSolidBrep, faceted or advanced.
Body readBrep(Entity brep, Reading& reading);
/// The shells of a face-based or shell-based surface model.
Body readSurfaceModel(step::List shells, Reading& reading);

/// IfcTessellatedFaceSet.
Body readFaceSet(Entity set, Reading& reading);

}  // namespace cityshell::ifc::geometry
