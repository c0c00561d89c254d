// Builds examples/grader both ways, and marks answers with it.

import assert from "node:assert/strict";
import { cpSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { attempt, head, holdsOurLicence, jobs, repository, root, run, scratch } from "./support.js";

function checkGrader(name, settings) {
  const source = join(scratch, name);
  const build = join(source, "build");
  cpSync(join(root, "examples/grader"), source, { recursive: true });
  run("cmake", ["-S", source, "-B", build, "-G", "Ninja", "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror", ...settings]);
  run("cmake", ["--build", build, "--parallel", jobs]);
  assert.doesNotMatch(readFileSync(join(build, "CMakeCache.txt"), "utf8"), /^\w*(imgui|glfw|glad|opengl)/im);
  assert.doesNotMatch(run("ldd", [join(build, "grader")]), /glfw|libGL|X11/);

  // By hand: the eye is at (1, 2, 8), so with f = 3 the view plane's origin is (1, 2, 5).
  const mark = (stage, input) => attempt(join(build, "grader"), [stage], { input });
  const right = mark("T1", "1 0 0 -1  0 1 0 -2  0 0 1 -5  0 0 0 1");
  assert.deepEqual([right.status, right.stdout], [0, "16 of 16\n"]);
  const wrong = mark("T1", "1 0 0 -1  0 1 0 -2  0 0 1 -8  0 0 0 1");
  assert.deepEqual([wrong.status, wrong.stdout], [1, "row 3, column 4 should be -5\n15 of 16\n"]);
  assert.match(mark("T9", "").stderr, /T9/);
  return build;
}

test("find_package finds an installed core, even after it is moved", () => {
  run("cmake", ["--install", join(root, "build"), "--component", "library", "--prefix", join(scratch, "staged")]);
  renameSync(join(scratch, "staged"), join(scratch, "prefix"));
  holdsOurLicence(join(scratch, "prefix/share/doc/viewpipe/LICENSE"));
  checkGrader("found", [`-DCMAKE_PREFIX_PATH=${join(scratch, "prefix")}`]);
});

test("FetchContent builds the core alone, and leaves the project's settings as they are", () => {
  const build = checkGrader("fetched", [
    `-DVIEWPIPE_REPOSITORY=${repository}`,
    `-DVIEWPIPE_TAG=${head()}`,
    "-DVIEWPIPE_PRECOMPILE=ON",
    "-DCMAKE_CXX_COMPILER_LAUNCHER=",
  ]);
  assert.match(readFileSync(join(build, "CMakeCache.txt"), "utf8"), /^CMAKE_BUILD_TYPE:STRING=$/m);
});

test("a program that uses every public function builds against the installed core", () => {
  const [prefix, build] = [join(scratch, "public-prefix"), join(scratch, "public-api")];
  run("cmake", ["--install", join(root, "build"), "--component", "library", "--prefix", prefix]);
  run("cmake", ["-S", join(root, "core/tests/public_api"), "-B", build, `-DCMAKE_PREFIX_PATH=${prefix}`]);
  run("cmake", ["--build", build]);
  assert.match(run(join(build, "public_api"), []), /^(\d+) of \1 hold\n$/);
});
