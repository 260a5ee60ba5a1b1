// Bundles the staff page into dist/src/page/, with the licences of the libraries that it holds.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const OUT = 'dist/src/page';

const { metafile } = await build({
  entryPoints: ['src/page/main.ts', 'src/page/style.css'],
  outdir: OUT,
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  metafile: true,
  banner: { js: "/* Other people's code in this file: see LICENCES.txt beside it. */" },
});

const libraries = Object.keys(metafile.inputs).flatMap(
  (file) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
);
const licences = [...new Set(libraries)].map((folder) => {
  const file = readdirSync(folder).find((name) => /^license/i.test(name));
  return `${folder.split('/').pop()}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`;
});
writeFileSync(`${OUT}/LICENCES.txt`, licences.join('\n\n'));
copyFileSync('src/page/index.html', `${OUT}/index.html`);
copyFileSync('examples/school.csv', `${OUT}/school.csv`);
