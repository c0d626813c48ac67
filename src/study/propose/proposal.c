#include "config.h"

#include "study/propose/proposal.h"

#include "base/inflect.h"
#include "base/text.h"
#include "study/align/transform.h"
#include "study/file-batch.h"
#include "study/loaded-study.h"
#include "study/propose/type-inference-private.h"
#include "study/propose/type-names-private.h"

#include <glib/gi18n.h>

#define ENOUGH_MAPPED 0.5        /* of a network's IDs, for a table to be its mapping */
#define MOST_NAMES_EACH 1.05     /* per ID in a table of names, on average */
#define DISTINCT_NAMES_SHARE 0.7 /* in a table of names, few objects share one */

/* Files get their proposals in this order, so the likeliest target comes first and sets the
 * types. */
typedef enum {
  CLASS_ANNOTATIONS,
  CLASS_TERMS,
  CLASS_LINKS,
  CLASS_MEASUREMENTS,
  CLASS_NETWORK,
  CLASS_ONE_TO_ONE,
  CLASS_UNREADABLE,
  N_CLASSES,
  CLASS_MAPPING, /* serves as a network's mapping, and so gets no proposal */
} FileClass;

/* The dropped files, with the content and class of each. */
typedef struct {
  TfTypeInference *inference;
  const char *const *paths;
  GPtrArray *contents;
  FileClass *classes;
} DroppedFiles;

/* Adds the IDs of one side of a file to their type, and a sentence about them to `reason`. It
 * stores the type's name and the normalizations that the IDs need in the last two arguments. */
static void
add_side(const TfTypeMatch *match, gboolean is_ontology, GString *reason, char **type_name,
         gboolean *normalizations)
{
  guint count = tf_ids_count(match->ids);
  g_autofree char *noun = tf_inflect(match->type->name, count);

  *type_name = g_strdup(match->type->name);
  memcpy(normalizations, match->normalizations, sizeof match->normalizations);
  g_string_append(reason, reason->len ? " " : "");
  if (tf_ids_count(match->type->ids) == 0) {
    /* Translators: a number and the name of a type, as in "Brings 425 genes." */
    g_string_append_printf(reason, _("Brings %s %s."), tf_text_count(count).text, noun);
  } else if (match->matched == count && !is_ontology) {
    g_string_append_printf(reason,
                           ngettext("Its %s %s is in the other files.",
                                    "All its %s %s are in the other files.", count),
                           tf_text_count(count).text, noun);
  } else {
    g_autofree char *others = tf_inflect(match->type->name, tf_ids_count(match->type->ids));

    g_string_append_printf(reason,
                           ngettext("Has %s %s, which covers %s of the %s %s of the other files.",
                                    "Has %s %s, which cover %s of the %s %s of the other files.",
                                    count),
                           tf_text_count(count).text, noun, tf_text_count(match->matched).text,
                           tf_text_count(tf_ids_count(match->type->ids)).text, others);
  }
  for (TfIdNormalization normalization = 0; normalization < TF_N_NORMALIZATIONS; normalization++)
    if (match->normalizations[normalization]) {
      g_string_append_printf(g_string_append_c(reason, ' '), _("“%s” makes the IDs match."),
                             _(tf_normalization_choices[normalization].title));
      match->type->normalizations[normalization] = TRUE;
    }
  tf_type_inference_add_objects(match);
}

/* Returns the IDs that `table` pairs with `ids`, on either side. */
static TfIds *
map_ids(const TfTable *table, const TfIds *ids)
{
  const TfSparse *pairs = table->values;
  TfIds *mapped = tf_ids_new();

  for (guint r = 0; r < pairs->rows; r++)
    for (gsize k = pairs->starts[r]; k < pairs->starts[r + 1]; k++) {
      const char *left = tf_ids_get(table->rows, r);
      const char *right = tf_ids_get(table->columns, pairs->indices[k]);

      if (tf_ids_find(ids, left) != TF_NONE)
        tf_ids_add(mapped, right);
      else if (tf_ids_find(ids, right) != TF_NONE)
        tf_ids_add(mapped, left);
    }
  return mapped;
}

/* Joins a network to a type through another dropped file, as STRING's protein.info does. */
static gboolean
add_side_by_mapping(DroppedFiles *files, const TfIds *ids, TfProposal *proposal, GString *reason)
{
  for (guint i = 0; i < files->contents->len; i++) {
    if (files->classes[i] != CLASS_ONE_TO_ONE)
      continue;

    g_autoptr(TfIds) mapped = map_ids(((TfContent *)files->contents->pdata[i])->table, ids);
    TfTypeMatch match = tf_type_inference_find_match(files->inference, mapped, NULL, NULL);
    if (!match.type || tf_ids_count(mapped) < ENOUGH_MAPPED * tf_ids_count(ids))
      continue;

    g_autofree char *name = g_filename_display_basename(files->paths[i]);
    add_side(&match, FALSE, reason, &proposal->rows, proposal->row_normalizations);
    g_string_append_printf(g_string_append_c(reason, ' '), _("“%s” makes the IDs match."), name);
    proposal->mapping = g_strdup(files->paths[i]);
    files->classes[i] = CLASS_MAPPING;
    return TRUE;
  }
  return FALSE;
}

static void
propose_network(DroppedFiles *files, const TfTable *table, TfProposal *proposal, GString *reason)
{
  g_autoptr(TfIds) ids = tf_ids_sorted(table->rows);

  for (guint i = 0; i < tf_ids_count(table->columns); i++)
    tf_ids_add(ids, tf_ids_get(table->columns, i));

  TfTypeMatch match = tf_type_inference_find_match(files->inference, ids, table->row_names, NULL);
  if (match.type || !add_side_by_mapping(files, ids, proposal, reason)) {
    tf_type_inference_assign_type(files->inference, &match, table, proposal->path, TRUE, NULL);
    add_side(&match, table->layout == TF_LAYOUT_OBO, reason, &proposal->rows,
             proposal->row_normalizations);
  }
  proposal->role = TF_ROLE_CONSTRAINT;
  proposal->columns = g_strdup(proposal->rows);
  proposal->is_ontology = table->layout == TF_LAYOUT_OBO;
  proposal->is_penalty = tf_values_range(table->values).highest == 0;
}

static void
propose_relation(TfTypeInference *inference, const TfTable *table, FileClass class,
                 TfProposal *proposal, GString *reason)
{
  TfTypeMatch rows = tf_type_inference_find_match(inference, table->rows, table->row_names, NULL);
  TfTypeMatch columns =
      tf_type_inference_find_match(inference, table->columns, table->column_names, NULL);

  if (rows.type && rows.type == columns.type) {
    TfTypeMatch *weaker = rows.share < columns.share ? &rows : &columns;

    *weaker = tf_type_inference_find_match(inference, weaker->ids, weaker->names, weaker->type);
  }
  if (class == CLASS_ONE_TO_ONE && rows.type && !columns.type) {
    g_autofree char *noun = tf_inflect(rows.type->name, tf_ids_count(rows.type->ids));

    proposal->role = TF_ROLE_LABELS;
    proposal->rows = g_strdup(rows.type->name);
    proposal->columns = g_strdup(rows.type->name);
    memcpy(proposal->row_normalizations, rows.normalizations, sizeof rows.normalizations);
    g_string_printf(reason,
                    ngettext("Gives a name to %s of the %s %s.", "Gives names to %s of the %s %s.",
                             rows.matched),
                    tf_text_count(rows.matched).text,
                    tf_text_count(tf_ids_count(rows.type->ids)).text, noun);
    return;
  }
  tf_type_inference_assign_type(inference, &rows, table, proposal->path, !columns.type,
                                columns.type);
  tf_type_inference_assign_type(inference, &columns, table, proposal->path, FALSE, rows.type);
  proposal->role = TF_ROLE_RELATION;
  proposal->transposed = table->layout != TF_LAYOUT_ID_LIST &&
                         tf_type_inference_is_subject(inference, columns.type) &&
                         !tf_type_inference_is_subject(inference, rows.type);
  add_side(proposal->transposed ? &columns : &rows, FALSE, reason, &proposal->rows,
           proposal->row_normalizations);
  add_side(proposal->transposed ? &rows : &columns, FALSE, reason, &proposal->columns,
           proposal->column_normalizations);
  if (!inference->main) {
    proposal->is_target = TRUE;
    inference->main = proposal->transposed ? columns.type : rows.type;
  }
}

static gboolean
mentions_names(const char *text)
{
  return text && g_regex_match_simple("name|symbol|label|descr", text, G_REGEX_CASELESS, 0);
}

static FileClass
classify(const TfTable *table, const char *path)
{
  if (!table)
    return CLASS_UNREADABLE;

  const TfSparse *values = table->values;
  TfValueRange range = tf_values_range(values);
  g_autofree char *name = tf_name_source(path);
  gboolean is_one_to_one = table->layout == TF_LAYOUT_EDGE_LIST && range.highest == 1 &&
                           (double)tf_sparse_count(values) <= MOST_NAMES_EACH * values->rows &&
                           values->columns > DISTINCT_NAMES_SHARE * values->rows;

  /* Where objects without a name repeat their ID, a table of names resembles a network. */
  if (is_one_to_one &&
      (!table->suggests_network || mentions_names(name) || mentions_names(table->column_kind)))
    return CLASS_ONE_TO_ONE;
  if (table->suggests_network || table->layout == TF_LAYOUT_OBO)
    return CLASS_NETWORK;
  if (table->layout == TF_LAYOUT_ID_LIST || range.lowest < 0 || range.highest != 1 ||
      tf_values_are_measurements(values))
    return CLASS_MEASUREMENTS;
  if (table->layout == TF_LAYOUT_GAF || table->layout == TF_LAYOUT_GENE2GO ||
      g_regex_match_simple("annot|known|process", name, G_REGEX_CASELESS, 0))
    return CLASS_ANNOTATIONS;
  if (g_strcmp0(tf_name_by_ids(table->columns), _("GO term")) == 0)
    return CLASS_TERMS;
  return CLASS_LINKS;
}

static TfProposal *
propose(DroppedFiles *files, const char *path, const TfContent *content, FileClass class)
{
  TfProposal *proposal = g_new0(TfProposal, 1);
  GString *reason = g_string_new(content->error ? content->error->message : NULL);

  proposal->path = g_strdup(path);
  proposal->name = tf_name_source(path);
  if (class == CLASS_NETWORK)
    propose_network(files, content->table, proposal, reason);
  else if (class != CLASS_UNREADABLE)
    propose_relation(files->inference, content->table, class, proposal, reason);
  proposal->reason = g_string_free(reason, FALSE);
  return proposal;
}

static void
free_proposal(gpointer data)
{
  TfProposal *proposal = data;

  g_free(proposal->path);
  g_free(proposal->name);
  g_free(proposal->rows);
  g_free(proposal->columns);
  g_free(proposal->mapping);
  g_free(proposal->reason);
  g_free(proposal);
}

static void
release_content(gpointer content)
{
  if (content)
    tf_content_unref(content);
}

/* Whoever brings a single list to a study without a target most likely asks about that list. It is
 * proposed late all the same, since larger files say more about the types. */
static void
prefer_list(GPtrArray *proposals, const DroppedFiles *files)
{
  const char *list = NULL;
  guint count = 0;

  for (guint i = 0; i < files->contents->len; i++) {
    const TfTable *table = ((TfContent *)files->contents->pdata[i])->table;

    if (table && table->layout == TF_LAYOUT_ID_LIST) {
      list = files->paths[i];
      count++;
    }
  }
  for (guint p = 0; count == 1 && p < proposals->len; p++) {
    TfProposal *proposal = proposals->pdata[p];

    proposal->is_target = g_str_equal(proposal->path, list);
  }
}

GPtrArray *
tf_proposals_new(TfStudy *study, const char *const *paths, TfFileCache *cache,
                 const TfProgress *progress, GError **error)
{
  guint count = g_strv_length((char **)paths);
  g_autoptr(GPtrArray) contents = g_ptr_array_new_with_free_func(release_content);
  g_autoptr(TfFileBatch) batch = tf_file_batch_new(cache);
  TfProgress quiet = tf_progress_quiet(progress);

  g_ptr_array_set_size(contents, (int)count);
  for (guint i = 0; i < count; i++)
    tf_file_batch_add(batch, TF_CONTENT_TABLE, paths[i], NULL, (TfContent **)&contents->pdata[i]);

  g_autoptr(TfLoadedStudy) loaded = tf_file_batch_read(batch, progress, error)
                                        ? tf_loaded_study_new(study, cache, &quiet, error)
                                        : NULL;
  if (!loaded)
    return NULL;

  g_autoptr(GPtrArray) proposals = g_ptr_array_new_with_free_func(free_proposal);
  g_auto(TfTypeInference) inference = tf_type_inference_make(loaded);
  g_autofree FileClass *classes = g_new(FileClass, count);
  DroppedFiles files = {&inference, paths, contents, classes};

  for (guint i = 0; i < count; i++)
    classes[i] = classify(((TfContent *)contents->pdata[i])->table, paths[i]);
  for (FileClass class = 0; class < N_CLASSES; class ++)
    for (guint i = 0; i < count; i++) {
      if (!tf_progress_check(progress, error))
        return NULL;
      if (classes[i] == class)
        g_ptr_array_add(proposals, propose(&files, paths[i], contents->pdata[i], class));
    }
  if (!study->target)
    prefer_list(proposals, &files);
  return g_steal_pointer(&proposals);
}
