#pragma once

// What is this matrix?

#include "core/camera/setup.hpp"
#include "core/matrix_io/read/matrix_reader.hpp"

namespace viewpipe {

/// A number that was worked out from rounded entries.
struct Measured {
  double value = 0;
  /// How far the digits given leave it open.
  double error = 0;
  /// The same, if the entries were also computed carelessly in single precision.
  double allowance = 0;

  bool may_be(double other) const { return std::abs(value - other) <= allowance; }
  /// Whether a far shorter number than its digits could hold fits: 0.1 for 0.0999998.
  bool is_round() const;
  /// That shorter number, or else the value.
  double tidy() const;
};

struct Parameter {
  /// As in JSON: "near", "frustum", "eye".
  std::string key;
  std::vector<Measured> values;
};

struct Reading {
  /// "perspective", "view", "translation" and so on.
  std::string kind;
  /// Whose conventions it follows, for a heading: "OpenGL". Empty for a plain transform.
  std::string convention;
  /// The pipeline that has this matrix, if any has.
  std::string pipeline;
  /// The pipeline to show its camera in; empty if it holds nothing of a camera.
  std::string shown_in;
  /// It is a reading of WrittenMatrix::other_way().
  bool transposed = false;
  std::optional<Projection> projection;
  bool reversed_z = false;
  std::vector<Parameter> parameters;
  /// Plain sentences.
  std::vector<std::string> assumptions;
  /// Lower is likelier.
  double cost = 0;

  const Parameter* find(std::string_view key) const;
};

/// Something that makes a matrix unfit, in plain sentences.
struct Defect {
  /// "not-finite", "singular", "mirrored", "upside-down", "not-orthonormal" or "no-volume".
  std::string name;
  std::string sentence, effect;
};

struct Explanation {
  /// Likeliest first. Empty only if an entry is not finite.
  std::vector<Reading> readings;
  std::vector<Defect> defects;
};

/// What is known beside the matrix. It orders the readings, and fills in what a matrix cannot say.
struct Hints {
  std::string pipeline;
  std::optional<Vec2> image;
};

Explanation explain_matrix(const WrittenMatrix& matrix, const Hints& hints = {});

/// The setup with all that the reading says of the camera, or why that is no camera.
Result<Setup> with_reading(Setup setup, const Reading& reading);

/// "Perspective, as in OpenGL".
std::string title_of(const Reading& reading);
/// A parameter's name and numbers for people: "field of view" and "45°".
std::pair<std::string, std::string> describe(const Parameter& parameter);

}  // namespace viewpipe
