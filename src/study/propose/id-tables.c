#include "config.h"

#include "base/inflect.h"
#include "base/text.h"
#include "io/vocabulary/vocabulary.h"
#include "study/align/mapping-columns.h"
#include "study/propose/id-tables-private.h"
#include "study/propose/proposal-private.h"

#include <glib/gi18n.h>

#define ENOUGH_MAPPED 0.3 /* of the smaller set of IDs, for a table to be their mapping */
#define FEW_MATCHED 0.1   /* of that set: so few match by chance, or for want of a symbol */
#define ENOUGH_NAMED 0.02 /* of that set, for a table to name a type */

/* The search for the mapping of `ids`, with the best so far. */
typedef struct {
  const TfDrop *drop;
  const TfIds *ids;
  TfProposedMapping *mapping;
  guint count;                                  /* of the other IDs that it leads to */
  gboolean normalizations[TF_N_NORMALIZATIONS]; /* those that it needs */
} Search;

/* Returns a new set of `ids` without the versions and taxa that tables of IDs lack, and marks the
 * normalizations that drop them. Returns NULL if the IDs have neither. */
static TfIds *
strip_ids(const TfIds *ids, gboolean *normalizations)
{
  const char *example = tf_ids_get(ids, tf_ids_count(ids) / 2);
  const TfIdKind *kind = tf_id_kind_find(example);
  g_autofree char *accession = kind ? tf_id_kind_get_accession(kind, example) : NULL;

  if (!accession)
    return NULL;
  normalizations[TF_NORMALIZE_VERSION] = strstr(example, accession)[strlen(accession)] == '.';
  normalizations[TF_NORMALIZE_TAXON] =
      g_ascii_isdigit(*example) && !g_str_has_prefix(example, accession);
  if (!normalizations[TF_NORMALIZE_VERSION] && !normalizations[TF_NORMALIZE_TAXON])
    return NULL;

  TfIds *stripped = tf_ids_new();
  for (guint i = 0; i < tf_ids_count(ids); i++) {
    g_autofree char *bare = tf_id_kind_get_accession(kind, tf_ids_get(ids, i));

    tf_ids_add(stripped, bare ? bare : tf_ids_get(ids, i));
  }
  return stripped;
}

static gboolean
try_ids(Search *search, TfDroppedFile *file, const TfIds *ids, const TfIds *others,
        const gboolean *normalizations)
{
  const TfIdTable *table = tf_drop_get_id_table(search->drop, file);
  g_auto(TfMappingColumns) columns = {0};

  if (!tf_progress_check(search->drop->progress, NULL))
    return FALSE;

  g_autoptr(TfIds) mapped = tf_id_table_translate(table, ids, others, &columns);
  guint count = tf_ids_count(mapped);
  if (count <= search->count ||
      count < ENOUGH_MAPPED * MIN(tf_ids_count(ids), tf_ids_count(others)))
    return FALSE;
  tf_proposed_mapping_clear(search->mapping);
  *search->mapping = (TfProposedMapping){g_strdup(file->path), columns};
  columns = (TfMappingColumns){0};
  search->count = count;
  memcpy(search->normalizations, normalizations, sizeof search->normalizations);
  return TRUE;
}

static gboolean
try_forms(Search *search, TfDroppedFile *file, const TfIds *others, gboolean are_names)
{
  gboolean normalizations[TF_N_NORMALIZATIONS] = {[TF_NORMALIZE_NAMES] = are_names};

  if (tf_ids_count(others) <= search->count || !tf_drop_get_id_table(search->drop, file))
    return FALSE;
  if (try_ids(search, file, search->ids, others, normalizations))
    return TRUE;

  g_autoptr(TfIds) stripped = strip_ids(search->ids, normalizations);
  return stripped && try_ids(search, file, stripped, others, normalizations);
}

/* Returns whether the table is the best mapping so far, to `others` or else to their `names`, which
 * may be NULL. */
static gboolean
try_table(Search *search, TfDroppedFile *file, const TfIds *others, GHashTable *names)
{
  g_autoptr(TfIds) labels = tf_ids_new();

  if (file->class < TF_CLASS_ONE_TO_ONE)
    return FALSE;
  if (try_forms(search, file, others, FALSE))
    return TRUE;
  for (guint i = 0; names && i < tf_ids_count(others); i++) {
    const char *name = g_hash_table_lookup(names, tf_ids_get(others, i));

    if (name)
      tf_ids_add(labels, name);
  }
  return try_forms(search, file, labels, TRUE);
}

gboolean
tf_drop_map_side(TfDrop *drop, const TfTypeInference *inference, TfTypeMatch *match,
                 const TfInferredType *except, TfProposedMapping *mapping)
{
  Search search = {drop, match->ids, .mapping = mapping};
  TfDroppedFile *best = NULL;

  for (TfDroppedFile *file = drop->files; file < drop->files + drop->count; file++)
    for (guint k = 0; k < inference->types->len && !file->is_proposed; k++) {
      TfInferredType *type = inference->types->pdata[k];

      if (type != except && try_table(&search, file, type->ids, type->names)) {
        match->type = type;
        best = file;
      }
    }
  if (!best)
    return FALSE;
  best->is_attached = TRUE;
  match->matched = search.count;
  for (TfIdNormalization normalization = 0; normalization < TF_N_NORMALIZATIONS; normalization++)
    match->normalizations[normalization] =
        search.normalizations[normalization] && !match->type->normalizations[normalization];
  return TRUE;
}

/* Returns a new reference to the table of a source, or NULL if that side has a mapping. */
static TfTable *
read_side(const TfDrop *drop, const TfLoadedStudy *loaded, const TfStudySource *source,
          gboolean is_columns)
{
  const TfSourceFacts *facts = tf_loaded_study_find_source(loaded, source->name);
  TfReadOptions options = tf_study_source_get_read_options(source);

  if (!facts->was_read || (is_columns ? source->column_mapping : source->row_mapping))
    return NULL;
  options.measured = facts->is_measured;

  g_autoptr(TfContent) content =
      tf_file_cache_read(drop->cache, TF_CONTENT_TABLE, source->file, &options, drop->progress);
  if (!content->table)
    return NULL;
  return tf_table_ref(content->table);
}

/* The others take the IDs of the target or, in a type outside it, those of the first source. */
static const TfStudySource *
find_reference(const TfStudy *study, const char *type)
{
  const TfStudySource *found = NULL;

  for (guint s = 0; s < study->sources->len; s++) {
    const TfStudySource *source = study->sources->pdata[s];

    if (source->enabled && source->file &&
        (g_str_equal(source->rows, type) || g_str_equal(source->columns, type)) &&
        (!found || g_strcmp0(source->name, study->target) == 0))
      found = source;
  }
  return found;
}

/* Sources that share their IDs with each other, but not with the target, look well matched. So the
 * IDs are compared with the target's, unless fixes could be what joins them. */
static gboolean
needs_mapping(const TfStudyType *type, const TfMatchStats *match, const TfIds *ids,
              const TfIds *others)
{
  gboolean has_fixes = FALSE;

  for (TfIdNormalization normalization = 0; normalization < TF_N_NORMALIZATIONS; normalization++)
    has_fixes |= type->normalizations[normalization];
  return (has_fixes ? match->matched : tf_ids_count_shared(ids, others)) <
         FEW_MATCHED * MIN(tf_ids_count(ids), tf_ids_count(others));
}

static TfProposal *
propose_mapping(const TfDrop *drop, TfDroppedFile *file, const TfLoadedStudy *loaded,
                const TfStudySource *source, gboolean is_columns)
{
  const char *type = is_columns ? source->columns : source->rows;
  const TfStudySource *reference = find_reference(loaded->study, type);
  g_autoptr(TfTable) own =
      reference && source != reference ? read_side(drop, loaded, source, is_columns) : NULL;
  gboolean of_columns = own && !g_str_equal(reference->rows, type);
  g_autoptr(TfTable) other = own ? read_side(drop, loaded, reference, of_columns) : NULL;

  if (!other)
    return NULL;

  const TfIds *others = of_columns ? other->columns : other->rows;
  const TfSourceFacts *facts = tf_loaded_study_find_source(loaded, source->name);
  g_autoptr(TfProposal) proposal = tf_proposal_new(file->path);
  Search search = {drop, is_columns ? own->columns : own->rows,
                   .mapping = is_columns ? &proposal->column_mapping : &proposal->row_mapping};
  if (!needs_mapping(tf_study_find_type(loaded->study, type),
                     is_columns ? &facts->column_match : &facts->row_match, search.ids, others) ||
      !try_table(&search, file, others, of_columns ? other->column_names : other->row_names))
    return NULL;

  g_autofree char *noun = tf_inflect(type, tf_ids_count(others));
  proposal->role = TF_ROLE_MAPPING;
  proposal->name = g_strdup(source->name);
  proposal->rows = g_strdup(type);
  memcpy(proposal->row_normalizations, search.normalizations, sizeof search.normalizations);
  /* Translators: a source, two numbers, the name of a type in the plural, and another source. */
  proposal->reason =
      g_strdup_printf(_("Maps the IDs of “%s” to %s of the %s %s of “%s”."), source->name,
                      tf_text_count(search.count).text, tf_text_count(tf_ids_count(others)).text,
                      noun, reference->name);
  return g_steal_pointer(&proposal);
}

void
tf_drop_propose_mappings(const TfDrop *drop, TfDroppedFile *file, const TfLoadedStudy *loaded,
                         GPtrArray *proposals)
{
  for (guint s = 0; s < loaded->study->sources->len; s++) {
    const TfStudySource *source = loaded->study->sources->pdata[s];

    for (int is_columns = 0; is_columns <= !tf_study_source_is_loop(source); is_columns++) {
      TfProposal *proposal = propose_mapping(drop, file, loaded, source, is_columns);

      if (proposal) {
        g_ptr_array_add(proposals, proposal);
        file->is_attached = TRUE;
      }
    }
  }
}

/* Returns how many of `ids` stand in the column of `table` that has the most of them. */
static guint
count_listed(const TfIdTable *table, const TfIds *ids)
{
  guint most = 0;

  for (guint c = 0; c < table->columns->len; c++) {
    g_autofree guint8 *is_seen = g_new0(guint8, tf_ids_count(ids));
    guint count = 0;
    guint row;

    for (guint i = 0; i < tf_id_table_count_cells(table, c); i++) {
      guint object = tf_ids_find(ids, tf_id_table_get_cell(table, c, i, &row));

      if (object != TF_NONE && !is_seen[object]) {
        is_seen[object] = TRUE;
        count++;
      }
    }
    most = MAX(most, count);
  }
  return most;
}

/* Such a table also lists the papers and the families of its genes, so the subject comes first. */
TfTypeMatch
tf_drop_find_named_type(const TfDrop *drop, TfDroppedFile *file, const TfTypeInference *inference)
{
  const TfIdTable *table = tf_drop_get_id_table(drop, file);
  TfTypeMatch match = {0};

  for (guint k = 0; table && k < inference->types->len; k++) {
    TfInferredType *type = inference->types->pdata[k];
    guint count = count_listed(table, type->ids);
    gboolean is_subject = tf_type_inference_is_subject(inference, type);

    if (count > ENOUGH_NAMED * MIN(tf_ids_count(type->ids), tf_id_table_count_cells(table, 0)) &&
        (count > match.matched || is_subject)) {
      match = (TfTypeMatch){.type = type, .matched = count};
      if (is_subject)
        break;
    }
  }
  return match;
}
