// Writes the editor's bundle, and beside it the licence of every package in it.
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const folder = "../hydrodsl/live/static";
const { metafile } = await build({
  entryPoints: ["codemirror.js"],
  outdir: folder,
  bundle: true,
  minify: true,
  format: "esm",
  metafile: true,
  banner: { js: "// CodeMirror, bundled by web/build.js. Its licences are in codemirror.LICENSE.txt." },
});
const homes = new Set(Object.keys(metafile.inputs).flatMap((path) => path.match(/^node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
const licences = [...homes].sort().map((home) => {
  const { name, version } = JSON.parse(readFileSync(`${home}/package.json`));
  return `== ${name} ${version}\n\n${readFileSync(`${home}/LICENSE`, "utf8")}`;
});
writeFileSync(`${folder}/codemirror.LICENSE.txt`, licences.join("\n"));
