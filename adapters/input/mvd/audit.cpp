#include "adapters/input/mvd/audit.h"

#include <algorithm>
#include <tuple>

namespace cityshell::mvd {

Audit::Audit(const step::File& file, std::string_view schemaRule) {
  Diagnostics diagnostics = file.diagnostics();
  part_ = ifc::readPart(std::make_shared<ifc::Source>(file, diagnostics), {}, diagnostics);
  for (const Diagnostic& diagnostic : diagnostics) {
    const std::string& code = diagnostic.code;
    if (code.starts_with("map-")) {
      if (diagnostic.outcome != Outcome::Noted) positionDoubts_.push_back(diagnostic);
    } else if (diagnostic.outcome >= Outcome::Repaired || code == "unknown-entity") {
      error(schemaRule, {}, "Export the file again, or mend it: " + diagnostic.message);
    } else if (code == "guessed-encoding") {
      warning(schemaRule, {}, "Write text with the escapes of ISO 10303-21, such as \\X2\\.");
    }
  }
}

void Audit::error(std::string_view rule, step::Entity entity, std::string message) {
  Finding& finding = findings_.emplace_back();
  finding.rule = rule;
  finding.message = std::move(message);
  if (!entity) return;
  finding.id = entity.id();
  finding.line = entity.line();
  finding.className = entity.type();
  finding.guid = entity["GlobalId"].textOrEmpty();
  finding.name = entity["Name"].textOrEmpty();
}

void Audit::warning(std::string_view rule, step::Entity entity, std::string message) {
  error(rule, entity, std::move(message));
  findings_.back().severity = Severity::Warning;
}

std::vector<Finding> Audit::findings() && {
  const auto key = [](const Finding& f) { return std::tie(f.severity, f.rule, f.message, f.id); };
  std::sort(findings_.begin(), findings_.end(),
            [&](const Finding& a, const Finding& b) { return key(a) < key(b); });
  const auto same = [&](const Finding& a, const Finding& b) { return key(a) == key(b); };
  findings_.erase(std::unique(findings_.begin(), findings_.end(), same), findings_.end());
  return std::move(findings_);
}

bool lacks(step::Entity entity, std::string_view attribute) {
  const step::Value value = entity[attribute];
  if (value.kind() != step::Kind::Text) return !value;
  return value.text().find_first_not_of(' ') == std::string::npos;
}

std::optional<double> numberIn(step::Value value) {
  if (value.kind() != step::Kind::Real && value.kind() != step::Kind::Integer) return std::nullopt;
  return value.real();
}

bool isSoundFrame(step::Entity axes) {
  return axes.is("IfcAxis2Placement3D") && lacks(axes, "Axis") == lacks(axes, "RefDirection");
}

}  // namespace cityshell::mvd
