// Asks the installed interface for the B-rep of each element, and has OpenCASCADE judge it. Prints
// a line for each: its verdict, class, GlobalId and the reason, parted by tabs.
// Usage: breps FILE.ifc

#include <cityshell/cityshell.h>
#include <fmt/core.h>

#include <BRepCheck_Analyzer.hxx>
#include <TopExp_Explorer.hxx>
#include <cstdio>

namespace {

struct Verdict {
  const char* word;
  std::string reason{};
};

Verdict judge(const cityshell::Source& source, std::size_t index) {
  try {
    cityshell::Diagnostics notes;
    const TopoDS_Shape shape = source.shape(index, &notes);
    if (!TopExp_Explorer(shape, TopAbs_FACE).More()) return {"empty", "its openings leave nothing"};
    if (!BRepCheck_Analyzer(shape).IsValid()) return {"invalid"};
    for (const cityshell::Diagnostic& note : notes) {
      if (note.code == "faceted-boolean" || note.code == "faceted-shape") {
        return {"faceted", note.message};
      }
    }
    return {"valid"};
  } catch (const cityshell::GeometryError& error) {
    return {"none", error.what()};
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    fmt::print(stderr, "Usage: breps FILE.ifc\n");
    return 2;
  }
  cityshell::trapOcctFaults();
  try {
    const auto source = cityshell::Source::open(argv[1]);
    for (std::size_t i = 0; i < source.elements().size(); ++i) {
      const cityshell::Element& element = source.elements()[i];
      const auto [word, reason] = judge(source, i);
      fmt::print("{}\t{}\t{}\t{}\n", word, element.className, element.guid, reason);
    }
  } catch (const cityshell::Error& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
  }
}
