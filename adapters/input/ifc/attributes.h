#pragma once

#include <optional>
#include <string_view>

#include "adapters/input/ifc/associations.h"
#include "adapters/input/ifc/units.h"
#include "adapters/input/step/entity.h"
#include "kernel/model/identity.h"

namespace cityshell::ifc {

using Attributes = decltype(Identity::attributes);

// The keys of Identity::attributes. What the file leaves unset or empty has no key.
//
// Every object: its text, enumeration, logical and number attributes under their names in its
// schema, but for GlobalId and Name. Enumerations are text in capitals; lengths are metres. So:
//   Description, ObjectType, LongName, Tag, CompositionType, Phase, LandTitleNumber,
//   RefElevation, ElevationOfRefHeight, ElevationOfTerrain, Elevation, ElevationWithFlooring,
//   InteriorOrExteriorSpace, OverallHeight, OverallWidth, OperationType, NumberOfRisers ...
//   PredefinedType             its own or else its type's; IFC2x3's ShapeType too
//   RefLatitude, RefLongitude  decimal degrees, as are other compound angles (SegmentAngle)
//   TypeName                   the name of its type
//   Material                   the names of its materials, joined by ", "
// An object with a set of material layers, in the order of that set:
//   Layers.Materials (joined by "; "), Layers.Thicknesses (metres, joined by " ")
// A part of another element, such as a slab of a roof:
//   Whole.GlobalId, Whole.Class, Whole.Name, Whole.PredefinedType
// A site or building with a postal address:
//   Address.AddressLines (joined by ", "), Address.PostalBox, Address.Town, Address.Region,
//   Address.PostalCode, Address.Country, Address.InternalLocation, Address.Description,
//   Address.Purpose
// An object with classification references; the second is "Classification2." and so on:
//   Classification.Identification (IFC2x3's ItemReference), Classification.Name,
//   Classification.Location, Classification.Source (the name of the system)
// An object with documents, numbered likewise:
//   Document.Identification, Document.Name, Document.Description, Document.Location,
//   Document.Revision
// The project:
//   Schema, TimeStamp (of the header), LengthUnit (metres in one), TrueNorth.X, TrueNorth.Y
//   MapConversion.Eastings, .Northings, .OrthogonalHeight (metres), .XAxisAbscissa,
//   .XAxisOrdinate, .Scale, .ScaleY, .ScaleZ (as written)
//   ProjectedCRS.Name, .Description, .GeodeticDatum, .VerticalDatum, .MapProjection, .MapZone

/// The attributes that `entity` itself holds. One that cannot be read is a diagnostic.
Attributes readPlainAttributes(step::Entity entity, const Units& units, Diagnostics& diagnostics);

/// Those, and what its address, type, whole, materials, classifications and documents add.
Attributes readAttributes(step::Entity object, const Units& units, const Associations& associations,
                          Diagnostics& diagnostics);

/// A text, enumeration, logical or number as it is written. Empty for the rest, and for empty
/// text. Throws InputError.
std::optional<PropertyValue> plainValue(step::Value value);

/// An IfcCompoundPlaneAngleMeasure in decimal degrees. Throws InputError.
double degreesOf(step::Value compoundAngle);

/// The text under `key`, or nothing.
std::string_view textOf(const Attributes& attributes, std::string_view key);

/// The number under `key`.
std::optional<double> numberOf(const Attributes& attributes, std::string_view key);

}  // namespace cityshell::ifc
