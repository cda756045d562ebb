#pragma once

#include <string_view>

#include "adapters/output/citygml/feature_writer.h"
#include "kernel/base/diagnostic.h"

// What PLATEAU's product specification asks of a bridge, in its section 4.11.

namespace cityshell::citygml::plateau {

/// Makes bearings installations, the shapes of elements loose polygons, and each part a bridge of
/// its own. Fills in their uses. \pre `bridges` are in the local frame.
void adapt(std::vector<Bridge>& bridges, Diagnostics& diagnostics);

/// Deck and girders are no construction elements, but the bridge's own surfaces.
bool isSuperstructure(const BridgeElement& element);

/// Those surfaces at LOD3, which need not be closed. \pre `bridge` is adapted, and in `system`.
Solid superstructureOf(const Bridge& bridge, const crs::ReferenceSystem& system);

/// Of BridgeConstructionElement_function. Empty where the list has no entry.
std::string_view constructionCode(BridgeFunction function);

/// LOD0, as a figure of the digital map.
void writeMapFigure(const Bridge& bridge, FeatureWriter& out);

}  // namespace cityshell::citygml::plateau
