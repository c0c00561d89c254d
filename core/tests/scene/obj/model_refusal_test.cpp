// Broken files, the limits, and watching or stopping a load.

#include <thread>

#include "core/tests/support/models.hpp"

namespace viewpipe::test {
namespace {

using ModelRefusal = ModelTest;
using ModelProgress = ModelTest;

#define EXPECT_SAYS(message, part) EXPECT_PRED_FORMAT2(testing::IsSubstring, part, message)

TEST_F(ModelRefusal, ABrokenStatementGivesItsLineAndTheCause) {
  const std::vector<std::array<std::string, 2>> faults{
      {"v 1 2", "a vertex needs 3 coordinates, and this has 2"},
      {"v 1 2 3 4 5", "a vertex is x y z, then perhaps w or a colour, but this has 5 numbers"},
      {"v 1 two 3", "“two” is not a number"},
      {"v 1 2.5.1 3", "“2.5.1” is not a number"},
      {"v 1 1,234.5 3", "“1,234.5” is not a number"},
      {"v 1 NaN 3", "“NaN” is not a number"},
      {"v 1 -inf 3", "“-inf” is too large: the limit is 1e12"},
      {"v 1 1000000000001 3", "“1000000000001” is too large"},
      {"v 1 1e999 3", "“1e999” is too large"},
      {"v 1 2 -1.#IND00", "“-1.#IND00” is not a number"},
      {"f 1 2", "a face needs at least 3 corners, and this has 2"},
      {"f", "a face needs at least 3 corners, and this has 0"},
      {"f 0 1 2", "“0” is not a vertex index: they count from 1"},
      {"f 1 2 6", "“6” is out of range: the number of vertices is 5"},
      {"f 1 2 -6", "“-6” is out of range: the number of vertices before it is 5"},
      {"f 1 2 4294967299", "“4294967299” is out of range"},
      {"f 1 2 -0", "“-0” is not a vertex index: they count from 1"},
      {"f 1 2 +000000000006", "“+000000000006” is out of range: the number of vertices is 5"},
      {"f 1 2 -999999999", "“-999999999” is out of range: the number of vertices before it is 5"},
      {"f 1 2 3.5", "“3.5” is not a vertex index"},
      {"f 1 2 3/a", "“3/a” is not a vertex index"},
      {"l 1", "a line needs at least 2 vertices"},
      {"l 1 9", "“9” is out of range"},
      {"p", "a point needs a vertex"},
      {"vertex 1 2 3", "“vertex” is not a statement"},
      {"newmtl stone", "this belongs in a material file"},
      {std::string("v 1\0 2 3", 8), "this is binary data"}};
  for (const auto& [statement, reason] : faults) {
    for (const char* line_end : {"\n", "\r\n", "\r"}) {
      std::string text = pyramid_vertices;
      text.append("\n# a comment\n").append(statement).append("\n").append(pyramid_faces);
      EXPECT_SAYS(refusal(replaced(text, "\n", line_end)), "model.obj, line 8: " + reason);
    }
  }
}

TEST_F(ModelRefusal, ContinuedLinesAreCounted) {
  EXPECT_SAYS(refusal(pyramid + "f 1 \\\n2 \\\n77\n"), "line 13: “77”");
  EXPECT_SAYS(refusal(pyramid + "f 1 \\\n2 \\\n3\nf 1\n"), "line 14: ");
}

TEST_F(ModelRefusal, WhatIsNotAModel) {
  const std::filesystem::path folder = write("").parent_path();
  EXPECT_EQ(refusal_of_path(folder / "lost.obj"), "lost.obj: there is no such file.");
  EXPECT_SAYS(refusal_of_path(folder), "this is a folder");
  EXPECT_SAYS(refusal(""), "the file is empty");
  EXPECT_SAYS(refusal("# nothing\n"), "there is nothing to draw");
  EXPECT_SAYS(refusal("solid cube\nfacet normal 0 0 1\n"), "an STL file");
  EXPECT_SAYS(refusal(std::string(80, ' ') + '\1' + std::string(53, '\0')), "an STL file");
  EXPECT_SAYS(refusal("ply\nformat ascii 1.0\n"), "a PLY file");
  EXPECT_SAYS(refusal("\n<!DOCTYPE html>\n"), "a web page");
}

TEST_F(ModelRefusal, AFileOver512MegabytesIsNotRead) {
  const std::filesystem::path path = write(pyramid);
  std::filesystem::resize_file(path, 512 * 1024 * 1024 + 1);
  EXPECT_SAYS(refusal_of_path(path), "larger than 512 MB");
  std::filesystem::resize_file(path, 512 * 1024 * 1024);
  EXPECT_SAYS(refusal_of_path(path), "binary data") << "the size is allowed, and the padding is zeros";
}

TEST_F(ModelRefusal, FiveMillionTrianglesAreCountedBeforeAnyIsBuilt) {
  // Only a model within the limit gets as far as the broken vertex.
  const std::string at_the_limit = "v broken\nv 0 0 0\n" + repeated("f" + repeated(" 1", 1002) + "\n", 5000);
  EXPECT_SAYS(refusal(at_the_limit), "line 1: “broken”");
  EXPECT_SAYS(refusal(at_the_limit + "f 1 1 1\n"), "more than 5 million triangles");
  EXPECT_SAYS(refusal("l" + repeated(" 1", 5'000'002)), "more than 5 million line segments");
  EXPECT_SAYS(refusal("p" + repeated(" 1", 5'000'001)), "more than 5 million points");
}

TEST_F(ModelRefusal, ADamagedFileIsRefusedOrGivesASoundMesh) {
  const std::string whole = "o a\n" + pyramid + "g b\nf 1/1 3/1 2/1 5/1 4/1\nl 1 -1\np 2\n";
  const std::string_view damage = "0159-+.,/\\#e \n\rfvlp\xff";
  std::mt19937 random(1);
  int accepted = 0;
  for (int round = 0; round < 1000; ++round) {
    std::string text = whole;
    for (int i = 0; i <= round % 3; ++i) text[random() % text.size()] = damage[random() % damage.size()];
    SCOPED_TRACE(text);
    const Result<Mesh> mesh = read_model(write(text));
    if (!mesh) {
      EXPECT_SAYS(mesh.error().message, "model.obj, line ");
      continue;
    }
    ++accepted;
    EXPECT_TRUE(std::isfinite(volume_of(*mesh)));
    EXPECT_EQ(mesh->parts.back().first_triangle + mesh->parts.back().triangle_count, mesh->triangles.size());
  }
  EXPECT_GT(accepted, 0);
}

TEST_F(ModelProgress, RisesToOne) {
  const std::filesystem::path path = write(torus(200));
  LoadProgress progress;
  std::atomic<bool> finished = false;
  std::vector<double> seen{0};
  std::thread watcher([&] {
    while (!finished)
      if (const double fraction = progress.fraction; fraction != seen.back()) seen.push_back(fraction);
  });
  EXPECT_EQ(refusal_of_path(path, &progress), "accepted");
  finished = true;
  watcher.join();
  EXPECT_TRUE(std::is_sorted(seen.begin(), seen.end()));
  EXPECT_EQ(progress.fraction, 1);
}

TEST_F(ModelProgress, StopsWhereAFaultIs) {
  const std::string half = torus(100);
  LoadProgress early, late;
  EXPECT_SAYS(refusal_of_path(write(half + "f\n" + half), &early), "line 20001");
  EXPECT_SAYS(refusal_of_path(write(half + half + "f\n"), &late), "line 40001");
  EXPECT_GT(early.fraction, 0);
  EXPECT_GT(late.fraction, early.fraction);
  EXPECT_LT(late.fraction, 1);
}

TEST_F(ModelProgress, ALoadCanBeCancelledBeforeItStarts) {
  LoadProgress progress{.cancelled = true};
  EXPECT_EQ(refusal_of_path(write(pyramid), &progress), "model.obj: loading was cancelled.");
  EXPECT_EQ(progress.fraction, 0);
}

TEST_F(ModelProgress, ALoadCanBeCancelledFromAnotherThread) {
  const std::filesystem::path path = write(torus(300));
  for (const double threshold : {0.01, 0.4}) {
    // On a busy machine a load may end before the other thread has its turn.
    std::string outcome = "accepted";
    for (int attempt = 0; attempt < 100 && outcome == "accepted"; ++attempt) {
      LoadProgress progress;
      std::atomic<bool> finished = false;
      std::thread watcher([&] {
        while (!finished && progress.fraction < threshold) std::this_thread::yield();
        progress.cancelled = true;
      });
      outcome = refusal_of_path(path, &progress);
      finished = true;
      watcher.join();
      EXPECT_GE(progress.fraction, threshold);
    }
    EXPECT_EQ(outcome, "model.obj: loading was cancelled.");
  }
}

}  // namespace
}  // namespace viewpipe::test
