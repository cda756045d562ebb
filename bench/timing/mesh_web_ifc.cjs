// Reads and meshes a model with web-ifc. Arguments: PACKAGE MODEL REPORT.

const { readFileSync, writeFileSync } = require("node:fs");
const [folder, path, report] = process.argv.slice(2);
const { IfcAPI } = require(folder);

async function main() {
  const api = new IfcAPI();
  await api.Init();
  const start = performance.now();
  const model = api.OpenModel(readFileSync(path));
  let indices = 0;
  api.StreamAllMeshes(model, ({ geometries }) => {
    for (let i = 0; i < geometries.size(); i++) {
      const geometry = api.GetGeometry(model, geometries.get(i).geometryExpressID);
      indices += geometry.GetIndexDataSize();
      geometry.delete();
    }
  });
  if (indices === 0) throw new Error("no element was meshed");
  const total = (performance.now() - start) / 1000;
  writeFileSync(report, JSON.stringify({ timings: { total } }));
}

main();
