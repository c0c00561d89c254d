// Files as people have them read the same as a clean one.

#include "core/tests/support/models.hpp"

namespace viewpipe::test {
namespace {

using ModelReading = ModelTest;
using Corners = std::array<std::uint32_t, 3>;
using Ends = std::array<std::uint32_t, 2>;

constexpr Rgb red{255, 0, 0}, blue{0, 0, 255};
const std::string triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8U : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8U);
  }
  return bytes;
}

std::u16string widened(const std::string& ascii) { return {ascii.begin(), ascii.end()}; }

void expect_pyramid(const Mesh& mesh) {
  EXPECT_EQ(mesh.vertices,
            (std::vector<Vec3>{{-0.5, 0, 0}, {0.5, 0, 0}, {0.5, 0, 2.5}, {-0.5, 0, 2.5}, {0, 1.5, 0.3}}));
  std::vector<Corners> corners;
  corners.reserve(mesh.triangles.size());
  for (const Mesh::Triangle& face : mesh.triangles) corners.push_back(face.corners);
  EXPECT_EQ(corners, (std::vector<Corners>{{0, 1, 2}, {0, 2, 3}, {1, 0, 4}, {2, 1, 4}, {3, 2, 4}, {0, 3, 4}}));
}

TEST_F(ModelReading, ACleanFile) {
  const Mesh mesh = read(pyramid, "pyramid.obj");
  expect_pyramid(mesh);
  EXPECT_NEAR(volume_of(mesh), 1 * 2.5 * 1.5 / 3, 1e-12);
  EXPECT_EQ(mesh.bounds.low, Vec3(-0.5, 0, 0));
  EXPECT_EQ(mesh.bounds.high, Vec3(0.5, 1.5, 2.5));
  ASSERT_EQ(mesh.parts.size(), 1U);
  EXPECT_EQ(mesh.parts[0].name, "pyramid");
  EXPECT_EQ(mesh.parts[0].triangle_count, 6U);
}

TEST_F(ModelReading, EverySpellingReadsTheSame) {
  const std::string crlf = replaced(pyramid, "\n", "\r\n");
  const std::vector<std::array<std::string, 2>> spellings{
      {"CR LF", crlf},
      {"CR", replaced(pyramid, "\n", "\r")},
      {"CR CR LF", replaced(pyramid, "\n", "\r\r\n")},
      {"no last line end", pyramid.substr(0, pyramid.size() - 1)},
      {"Ctrl-Z", crlf + "\x1a"},
      {"a last zero byte", pyramid + '\0'},
      {"byte-order mark", "\ufeff" + pyramid},
      {"two marked files joined", "\ufeff" + pyramid_vertices + "\ufeff" + pyramid_faces},
      {"UTF-16 LE", utf16(u"\ufeff" + widened(crlf), false)},
      {"UTF-16 BE", utf16(u"\ufeff" + widened(crlf), true)},
      {"unmarked UTF-16 LE", utf16(widened(pyramid), false)},
      {"unmarked UTF-16 BE", utf16(widened(pyramid), true)},
      {"Latin-1 comment", "# mod\xe8le\n" + pyramid},
      {"tabs", replaced(pyramid, " ", "\t")},
      {"indents and blank lines", replaced(replaced(pyramid, " ", "   "), "\n", " \n\n \t")},
      {"no-break spaces", replaced(pyramid, " ", "\u00a0")},
      {"comments", replaced(pyramid, "\n", " # from C:\\models\\\n")},
      {"continued lines", replaced(pyramid, " ", " \\\n")},
      {"continued lines with CR LF", replaced(crlf, " ", "\\ \r\n")},
      {"capitals", replaced(replaced(pyramid, "v", "V"), "f", "F")},
      {"decimal commas", replaced(pyramid, ".", ",")},
      {"typeset minus", replaced(pyramid, "-", "\u2212")},
      {"exponents and signs", replaced(replaced(pyramid, "2.5", "+25E-001"), "0.5", ".5")},
      {"weights", replaced(pyramid_vertices, "\n", " 1.0\n") + pyramid_faces},
      {"vertex colours", replaced(pyramid_vertices, "\n", " 1 0.5 0\n") + pyramid_faces},
      {"negative indices", pyramid_vertices + "f -5 -4 -3 -2\nf -4 -5 -1\nf -3 -4 5\nv 9 9 9\nf -3 -4 -2\nf 1 4 -2\n"},
      {"faces first", pyramid_faces + pyramid_vertices},
      {"textures and normals", pyramid_vertices +
                                   "vt 0 0\nvn 0 1 0\ns off\nf 1/1 2/1 3/1 4/1\nf 2//1 1//1 5//1\nf 3/1/1 2/1/1 5/1/1\n"
                                   "f 4/-1/-1 3/-1/-1 5/-1/-1\nf 1// 4// 5//\n"},
      {"a missing material file", "mtllib lost.mtl\nusemtl stone\n" + pyramid},
      {"free-form curves", pyramid + "cstype bezier\ndeg 3\ncurv 0 1 1 2 3 4\nparm u 0 1\nend\n"}};
  for (const auto& [name, text] : spellings) {
    SCOPED_TRACE(name);
    expect_pyramid(read(text));
  }
}

TEST_F(ModelReading, AccentsAndSpacesInThePath) {
  write("newmtl pierre\nKd 1 0 0\n", "mes modèles/été 模型.mtl");
  const Mesh mesh = read("mtllib été 模型.mtl\nusemtl pierre\n" + pyramid, "mes modèles/été 模型.OBJ");
  expect_pyramid(mesh);
  EXPECT_EQ(mesh.parts[0].name, "été 模型");
  EXPECT_EQ(mesh.triangles[0].colour, red);
}

TEST_F(ModelReading, NothingIsLostWhereABlockOfTheFileEnds) {
  // The padding moves the end of the first 64 KB through a surrogate pair, a CR LF and a continued line.
  for (std::size_t padding = 32'745; padding < 32'768; ++padding) {
    const std::u16string text = u"\ufeff#" + std::u16string(padding, u'.') + u"\r\no a\U0001F3E0\r\nv 9 \\\r\n9 9\r\n";
    const std::string start = utf16(text + widened(triangle), false);
    const Mesh mesh = read(start + utf16(u"f 1 2 3", false));
    EXPECT_EQ(mesh.parts[0].name, "a\U0001F3E0");
    EXPECT_EQ(mesh.vertices[0], Vec3(9));
    EXPECT_TRUE(refusal(start + utf16(u"f 1", false)).starts_with("model.obj, line 8: "));
  }
}

TEST_F(ModelReading, CoordinatesKeepDoublePrecision) {
  EXPECT_EQ(read("v 5400000.001 1e12 -1e-300\np 1\n").vertices[0], Vec3(5400000.001, 1e12, -1e-300));
}

TEST_F(ModelReading, LinesAndPoints) {
  const Mesh mesh = read("v 99 99 99\n" + triangle + "l 2/1 3/1 -1/1\np 2 4\n");
  ASSERT_EQ(mesh.lines.size(), 2U);
  EXPECT_EQ(mesh.lines[0].ends, (Ends{0, 1}));
  EXPECT_EQ(mesh.lines[1].ends, (Ends{1, 2}));
  EXPECT_EQ(mesh.points, (std::vector<std::uint32_t>{0, 2}));
  EXPECT_EQ(mesh.bounds.high, Vec3(1, 1, 0)) << "the unused vertex does not count";
  EXPECT_TRUE(mesh.triangles.empty());
  EXPECT_EQ(mesh.parts.size(), 1U);
}

TEST_F(ModelReading, AFaceTakesTheMeanOfItsVertexColours) {
  for (const std::string full : {"1", "255"}) {
    const std::string text = "v 0 0 0 X 0 0\nv 1 0 0 X X 0\nv 0 1 0 X 0 0\nf 1 2 3\n";
    EXPECT_EQ(read(replaced(text, "X", full)).triangles[0].colour, (Rgb{255, 85, 0}));
    EXPECT_EQ(read(replaced(replaced(text, "0\n", "0 X\n"), "X", full)).triangles[0].colour, (Rgb{255, 85, 0}));
  }
}

TEST_F(ModelReading, MaterialsGiveTheirDiffuseColour) {
  write("\ufeffnewmtl Material #1\r\nKa 0 1 0\r\nKd 1 0 0\r\nmap_Kd lost.png\r\nnewmtl grey\r\nKd 0,2\r\n", "a.mtl");
  write("newmtl sky\nKd 0 0 1\nnewmtl broken\nKd nan 0 0\n", "b.mtl");
  std::string text = "mtllib a.mtl C:\\Users\\me\\b.mtl\n" + triangle + "f 1 2 3\n";
  for (const std::string name : {"Material #1", "grey", "sky", "broken", "unknown"})
    text += "usemtl " + name + "\nf 1 2 3\n";
  const Mesh mesh = read(text);
  ASSERT_EQ(mesh.triangles.size(), 6U);
  EXPECT_EQ(mesh.triangles[1].colour, red);
  EXPECT_EQ(mesh.triangles[2].colour, (Rgb{51, 51, 51}));
  EXPECT_EQ(mesh.triangles[3].colour, blue);
  EXPECT_EQ(mesh.triangles[4].colour, mesh.triangles[0].colour);
  EXPECT_EQ(mesh.triangles[5].colour, mesh.triangles[0].colour);
}

TEST_F(ModelReading, GroupsBecomePartsAndMayBeOpenedAgain) {
  const Mesh mesh = read(triangle + "v 0 0 7\ng unused\ng roof\nf 1 2 3\ng caf\xe9\nf 1 2 4\ng roof\nf 3 2 1\n");
  ASSERT_EQ(mesh.parts.size(), 2U);
  EXPECT_EQ(mesh.parts[0].name, "roof");
  EXPECT_EQ(mesh.parts[0].triangle_count, 2U);
  EXPECT_EQ(mesh.parts[0].bounds.high, Vec3(1, 1, 0));
  EXPECT_EQ(mesh.parts[1].name, "café");
  EXPECT_EQ(mesh.triangles[mesh.parts[1].first_triangle].corners, (Corners{0, 1, 3}));
}

TEST_F(ModelReading, PartsPastTheSixtyFourthAreMerged) {
  std::string text = triangle;
  for (int i = 0; i < 300; ++i) text += "o " + std::to_string(i) + "\nf 1 2 3\n";
  const Mesh mesh = read(text);
  ASSERT_EQ(mesh.parts.size(), 64U);
  EXPECT_EQ(mesh.parts.back().name, "other parts");
  EXPECT_EQ(mesh.parts.back().triangle_count, 300U - 63);
}

}  // namespace
}  // namespace viewpipe::test
