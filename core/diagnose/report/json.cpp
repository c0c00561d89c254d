#include "core/matrix_io/write/json.hpp"
#include "core/diagnose/report/report.hpp"
#include "core/typeset/markup.hpp"
#include "core/typeset/typeset.hpp"

namespace viewpipe {
namespace {

using json::Json;

Json plain_texts(const std::vector<std::string>& sentences) {
  Json list = Json::array();
  for (const std::string& sentence : sentences) list.push_back(plain_text(sentence));
  return list;
}

Json list_of(const std::vector<Defect>& defects) {
  Json list = Json::array();
  for (const Defect& defect : defects)
    list.push_back({{"name", name_of(defect.type)}, {"sentence", defect.sentence}, {"effect", defect.effect}});
  return list;
}

Json object_of(const Reading& reading) {
  Json object{{"kind", name_of(reading.type)},
              {"pipeline", reading.pipeline.empty() ? Json(nullptr) : Json(reading.pipeline)},
              {"transposed", reading.transposed}};
  if (reading.projection) object["projection"] = name_of(*reading.projection);
  if (reading.find(ParameterType::near_distance) != nullptr) object["reversed_z"] = reading.reversed_z;
  for (const Parameter& parameter : reading.parameters) {
    Json values;
    for (const Measured& number : parameter.values)
      values.push_back(std::isinf(number.value) ? Json("inf") : Json(number.value));
    object[std::string(name_of(parameter.type))] = values.size() == 1 ? values.front() : values;
  }
  object["title"] = title_of(reading);
  object["assumptions"] = reading.assumptions;
  return object;
}

Json object_of(const Cause& cause) {
  Json findings;
  for (const Finding& finding : cause.findings) {
    findings.push_back({{"mistake", name_of(finding.mistake)},
                        {"sentence", plain_text(finding.sentence)},
                        {"fix", plain_text(finding.fix)}});
  }
  return {{"findings", findings}, {"multiple", cause.multiple}};
}

}  // namespace

std::string explanation_json(const WrittenMatrix& matrix, const Explanation& explanation) {
  constexpr std::array listings{"grid", "flat", "rows", "columns"};
  Json result{{"readings", Json::array()},
              {"ailments", list_of(explanation.defects)},
              {"matrix", json::rows_of(matrix.value())},
              {"listing", listings.at(static_cast<std::size_t>(matrix.listing))},
              {"notes", matrix.notes}};
  for (const Reading& reading : explanation.readings) result["readings"].push_back(object_of(reading));
  return json::laid_out(result);
}

std::string verdict_json(const Evaluation& evaluation, const Verdict& verdict) {
  Json result{{"correct", verdict.correct},
              {"wrong_entries", Json::array()},
              {"mistakes", Json::array()},
              {"causes", Json::array()},
              {"formulas", Json::array()},
              {"multiple", verdict.multiple},
              {"notes", verdict.given.notes},
              {"warnings", plain_texts(verdict.warnings)},
              {"ailments", list_of(verdict.defects)},
              {"pipeline", evaluation.pipeline->id},
              {"stage", verdict.target.right.id},
              {"given", json::rows_of(verdict.given.value())},
              {"expected", json::rows_of(verdict.target.right.value)}};
  for (const WrongEntry& entry : verdict.wrong_entries) {
    result["wrong_entries"].push_back({entry.row, entry.column});
    result["formulas"].push_back(to_ascii(typeset(entry.formula)));
  }
  for (const Mistake mistake : verdict.mistakes()) result["mistakes"].push_back(name_of(mistake));
  for (const Cause& cause : verdict.causes) result["causes"].push_back(object_of(cause));
  for (const std::string& note : verdict.notes) result["notes"].push_back(plain_text(note));
  if (!verdict.legend.empty()) result["notes"].push_back(plain_text(verdict.legend));
  return json::laid_out(result);
}

}  // namespace viewpipe
