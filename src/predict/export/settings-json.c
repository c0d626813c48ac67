#include "predict/export/settings-json.h"

#include "base/json.h"
#include "study/document/study-file.h"

static void
add_fit(JsonBuilder *builder, const TfFitSettings *fit)
{
  tf_json_begin_object(builder, "fit");
  tf_json_add_text(builder, "method", tf_method_choices[fit->method].key);
  tf_json_add_text(builder, "solver", tf_solver_choices[fit->solver].key);
  tf_json_add_text(builder, "init", tf_init_choices[fit->init].key);
  tf_json_add_count(builder, "iterations", fit->iterations);
  tf_json_add_number(builder, "tolerance", fit->tolerance);
  tf_json_add_count(builder, "members", fit->members);
  tf_json_add_count(builder, "seed", fit->seed);
  json_builder_end_object(builder);
}

static void
add_types(JsonBuilder *builder, const TfModel *model)
{
  tf_json_begin_array(builder, "types");
  for (guint i = 0; i < model->problem->n_types; i++) {
    json_builder_begin_object(builder);
    tf_json_add_text(builder, "name", model->problem->types[i].name);
    tf_json_add_count(builder, "objects", tf_ids_count(model->problem->types[i].ids));
    tf_json_add_count(builder, "rank", model->plan->ranks[i]);
    json_builder_end_object(builder);
  }
  json_builder_end_array(builder);
}

static void
add_sources(JsonBuilder *builder, const TfModel *model, gboolean constraints)
{
  const TfProblem *problem = model->problem;

  json_builder_set_member_name(builder, constraints ? "constraints" : "relations");
  json_builder_begin_array(builder);
  for (guint i = 0; i < problem->n_sources; i++) {
    const TfProblemSource *source = &problem->sources[i];

    if (!source->is_constraint != !constraints)
      continue;
    json_builder_begin_object(builder);
    tf_json_add_text(builder, "name", source->name);
    tf_json_add_text(builder, constraints ? "type" : "rows", problem->types[source->rows].name);
    if (constraints)
      tf_json_add_text(builder, "meaning", tf_meaning_choices[source->meaning].key);
    else
      tf_json_add_text(builder, "columns", problem->types[source->columns].name);
    tf_json_add_text(builder, "file", source->path);
    tf_json_add_text(builder, "checksum", source->checksum);
    tf_json_add_count(builder, "nonzeros", (gint64)tf_sparse_count(source->values));
    tf_json_add_text(builder, "transform", tf_transform_choices[source->transform].key);
    tf_json_add_number(builder, "weight", model->plan->weights[i]);
    tf_json_add_text(builder, "scaling", model->plan->scalings[i]);
    json_builder_end_object(builder);
  }
  json_builder_end_array(builder);
}

static void
add_sentences(JsonBuilder *builder, const GPtrArray *sentences)
{
  for (guint i = 0; sentences && i < sentences->len; i++)
    json_builder_add_string_value(builder, g_ptr_array_index(sentences, i));
}

static void
add_study(JsonBuilder *builder, const TfStudy *study)
{
  static const char *const keys[] = {"fit", "types", "relations", "constraints"};
  g_autoptr(JsonNode) root = tf_study_to_json(study, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
    JsonNode *part = json_object_get_member(json_node_get_object(root), keys[i]);

    if (part)
      json_builder_add_value(json_builder_set_member_name(builder, keys[i]), json_node_copy(part));
  }
}

static void
add_rate_bases(JsonBuilder *builder, const TfCalibration *calibration)
{
  if (calibration->annotated.count == 0 && calibration->unannotated.count == 0)
    return;
  tf_json_begin_object(builder, "hit_rate_measured_on");
  tf_json_add_text(builder, "annotated", tf_hit_curve_get_basis_key(&calibration->annotated));
  tf_json_add_text(builder, "unannotated", tf_hit_curve_get_basis_key(&calibration->unannotated));
  tf_json_add_text(builder, "new_column", tf_hit_curve_get_basis_key(&calibration->new_column));
  json_builder_end_object(builder);
}

void
tf_settings_json_add(JsonBuilder *builder, const TfResults *results)
{
  const TfModel *model = results->model;

  tf_json_add_text(builder, "version", results->version);
  tf_json_add_text(builder, "target", results->candidates->relation);
  tf_json_add_text(builder, "question", tf_question_choices[results->candidates->question].key);
  if (tf_candidates_have_one_type(results->candidates))
    tf_json_add_text(builder, "links",
                     results->candidates->is_symmetric ? "symmetric" : "directed");
  add_rate_bases(builder, &results->calibration);
  if (!model) {
    add_study(builder, results->study);
    return;
  }
  add_fit(builder, &model->plan->fit);
  add_types(builder, model);
  add_sources(builder, model, FALSE);
  add_sources(builder, model, TRUE);
  tf_json_begin_array(builder, "warnings");
  for (guint i = 0; i < model->problem->n_warnings; i++)
    json_builder_add_string_value(builder, model->problem->notes->pdata[i]);
  json_builder_end_array(builder);
  tf_json_begin_array(builder, "notes");
  add_sentences(builder, model->problem->notes);
  add_sentences(builder, model->plan->notes);
  json_builder_end_array(builder);
}
