#pragma once

#include <vector>

#include "adapters/operations/convert.h"
#include "cityshell/building.h"
#include "cityshell/error.h"
#include "cityshell/options.h"
#include "kernel/base/error.h"

// Between the public types, in v1, and the kernel's. Only the public ones have to stay as they are.

namespace cityshell::v1 {

/// Runs `work`, and throws the public kind of any error of the kernel's.
template <class Work>
auto withPublicErrors(const Work& work) {
  try {
    return work();
  } catch (const cityshell::InputError& error) {
    throw InputError(error.what());
  } catch (const cityshell::GeometryError& error) {
    throw GeometryError(error.what());
  } catch (const cityshell::OutputError& error) {
    throw OutputError(error.what());
  } catch (const cityshell::UsageError& error) {
    throw UsageError(error.what());
  } catch (const cityshell::Error& error) {
    throw Error(error.what());
  }
}

crs::Position toKernel(const Placement& placement);
/// With no inputs and no output.
ConvertOptions toKernel(const Options& options);

Element toPublic(const IdentityPtr& identity);
Diagnostics toPublic(const Findings& findings);
/// The buildings of a rounded draft, given the verdicts on its solids.
std::vector<Building> toPublic(const Draft& draft, const Report& report);

}  // namespace cityshell::v1
