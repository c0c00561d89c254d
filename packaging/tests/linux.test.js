import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import {
  attempt,
  doesTheMainJob,
  head,
  holdsOurLicence,
  inDist,
  jobs,
  native,
  repository,
  root,
  run,
  scratch,
  startDisplay,
} from "./support.js";

let display;
before(async () => (display = await startDisplay()));
after(() => display.stop());

function checkInstallation(prefix) {
  const program = join(prefix, "bin/viewpipe");
  doesTheMainJob((words, options) => run(program, words, options), display);
  assert.ok(!readFileSync(program).includes(join(root, "build")), "it names the build folder");

  run("desktop-file-validate", [join(prefix, "share/applications/viewpipe.desktop")]);
  run("rsvg-convert", ["--output", "icon.png", join(prefix, "share/icons/hicolor/scalable/apps/viewpipe.svg")]);

  const licences = readFileSync(join(prefix, "share/doc/viewpipe/licences.txt"), "utf8");
  for (const name of ["Dear ImGui", "GLFW", "fmt", "cgif", "The font Inter"])
    assert.ok(licences.includes(`= ${name} =`), name);
  assert.match(licences, /SIL OPEN FONT LICENSE|Open Font License/);
  assert.doesNotMatch(licences, /was not found/);
  holdsOurLicence(program);
  for (const name of ["LICENSE", "licences.txt", "copyright"])
    holdsOurLicence(join(prefix, "share/doc/viewpipe", name));

  const manual = attempt("man", ["--warnings", "--local-file", join(prefix, "share/man/man1/viewpipe.1.gz")]);
  assert.equal(manual.stderr, "");
  assert.match(manual.stdout, /MIT\s+licence/);
  const commands = [
    ...native(["--help"])
      .split("Subcommands:")[1]
      .split("\n\n")[0]
      .matchAll(/^ {2}(\w+)/gm),
  ];
  assert.ok(commands.length >= 5);
  for (const [, command] of commands) assert.match(manual.stdout, new RegExp(`^ {7}${command}\\b`, "m"));
}

function checkCarriesItsLibraries(prefix) {
  const loaded = run("ldd", [join(prefix, "bin/viewpipe")])
    .trim()
    .split("\n");
  const everywhere = /linux-vdso|ld-linux|lib(c|m|dl|pthread|gcc_s|stdc\+\+|X11|xcb|Xau|Xdmcp|bsd|md)\.so/;
  for (const line of loaded) assert.ok(everywhere.test(line) || line.includes(`=> ${prefix}/`), line);
}

test("the archive runs from wherever it is unpacked", () => {
  const folder = join(scratch, "programs of Zoë");
  mkdirSync(folder);
  run("tar", ["-xzf", inDist(".tar.gz"), "-C", folder]);
  const prefix = join(folder, readdirSync(folder)[0]);
  checkInstallation(prefix);
  checkCarriesItsLibraries(prefix);
});

test("dpkg installs the .deb and removes it, in a root of its own", () => {
  const system = join(scratch, "system");
  // Slim images tell dpkg to leave out manual pages.
  const flags = [
    `--root=${system}`,
    "--force-not-root,depends,script-chrootless",
    "--path-include=*",
    "--log=/dev/null",
  ];
  const dpkg = (...words) => run("dpkg", [...flags, ...words]);
  mkdirSync(join(system, "var/lib/dpkg"), { recursive: true });
  dpkg("--install", inDist(".deb"));
  checkInstallation(join(system, "usr"));
  checkCarriesItsLibraries(join(system, "usr"));
  dpkg("--purge", "viewpipe");
  assert.deepEqual(readdirSync(system), ["var"]);
});

test("apt can satisfy the .deb, which needs only what every desktop has", () => {
  assert.match(run("apt-get", ["install", "--simulate", "--reinstall", inDist(".deb")]), /^Inst viewpipe /m);
  const needs = run("dpkg-deb", ["--field", inDist(".deb"), "Depends"]).split(",");
  assert.deepEqual(needs.map((need) => need.trim().split(" ")[0]).sort(), [
    "libc6",
    "libgcc-s1",
    "libgl1",
    "libstdc++6",
    "libx11-6",
  ]);
});

test("a build from a git URL installs, and runs with its source and build folder gone", () => {
  const source = join(scratch, "clone");
  run("git", ["clone", "--quiet", "--no-checkout", repository, source]);
  run("git", ["-C", source, "checkout", "--quiet", head()]);
  const options = { cwd: source };
  run("cmake", ["-B", "build", "-G", "Ninja"], options);
  run("cmake", ["--build", "build", "--parallel", jobs], options);
  run("cmake", ["--install", "build", "--prefix", join(scratch, "staged")], options);
  rmSync(source, { recursive: true });
  renameSync(join(scratch, "staged"), join(scratch, "installed"));
  checkInstallation(join(scratch, "installed"));
});
