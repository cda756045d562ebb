#pragma once

#include <vector>

#include "kernel/model/bridge.h"
#include "kernel/model/building.h"
#include "kernel/model/lods.h"
#include "kernel/model/site_object.h"
#include "kernel/model/tunnel.h"

namespace cityshell {

/// The result of a conversion. Objects refer to each other by the address of their Identity,
/// since guids repeat in real files.
struct CityModel {
  IdentityPtr project;
  Lods lods;
  std::vector<Building> buildings;
  std::vector<SiteObject> siteObjects;
  std::vector<Tunnel> tunnels{};
  std::vector<Bridge> bridges{};
};

}  // namespace cityshell
