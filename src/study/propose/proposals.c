/* Makes the proposals for a whole drop, and chooses the target among them. */

#include "study/propose/attach-lists-private.h"
#include "study/propose/file-class-private.h"
#include "study/propose/id-tables-private.h"
#include "study/propose/proposal-private.h"

#define SOME_DATABASES 3
#define WELL_MATCHED 0.5 /* of the smaller set of IDs */

/* Returns a new array that borrows the TfIds of the types that have any. */
static GPtrArray *
list_known(const TfTypeInference *inference)
{
  GPtrArray *known = g_ptr_array_new();

  for (guint k = 0; k < inference->types->len; k++) {
    TfIds *ids = ((TfInferredType *)inference->types->pdata[k])->ids;

    if (tf_ids_count(ids) > 0)
      g_ptr_array_add(known, ids);
  }
  return known;
}

static gboolean
has_spare_columns(const TfPreview *preview)
{
  for (guint c = 0; c < preview->columns->len; c++) {
    TfColumnRole role = g_array_index(preview->columns, TfPreviewColumn, c).role;

    if (role == TF_COLUMN_ANNOTATION || role == TF_COLUMN_NAME || role == TF_COLUMN_ALIAS ||
        role == TF_COLUMN_PARTNER_NAME || role == TF_COLUMN_PARTNER_ALIAS)
      return tf_layout_has_roles(preview->settled.layout);
  }
  return FALSE;
}

static gboolean
matches_as_it_is(const TfTypeInference *inference, const TfIds *ids)
{
  return tf_type_inference_find_holder(inference, ids, WELL_MATCHED) != NULL;
}

/* The files before this one may show that another of its columns has the right IDs. Guessing takes
 * a pass over the file, so it is done only where it could help. */
static void
reconsider(const TfDrop *drop, TfDroppedFile *file, const TfTypeInference *inference)
{
  const TfTable *table = file->content->table;
  g_autoptr(GPtrArray) known = list_known(inference);

  if (file->class >= TF_CLASS_ONE_TO_ONE || !has_spare_columns(file->preview) ||
      (matches_as_it_is(inference, table->rows) &&
       (table->layout != TF_LAYOUT_EDGE_LIST || matches_as_it_is(inference, table->columns))))
    return;
  if (tf_drop_guess(drop, file, known))
    tf_drop_read_file(drop, file);
}

/* Whoever brings a single list to a study without a target most likely asks about that list. It is
 * proposed late all the same, since larger files say more about the types. */
static guint
find_single_list(const GPtrArray *proposals)
{
  guint found = TF_NONE;

  for (guint p = 0; p < proposals->len; p++) {
    const TfProposal *proposal = proposals->pdata[p];

    if (proposal->role != TF_ROLE_RELATION || proposal->read.layout != TF_LAYOUT_ID_LIST)
      continue;
    if (found != TF_NONE)
      return TF_NONE;
    found = p;
  }
  return found;
}

/* A doubtful file is left to the user. No file of a lesser kind takes its place, since a matrix of
 * expression is no stand-in for annotations. */
static void
choose_target(GPtrArray *proposals, const GArray *ranks)
{
  const guint *rank = (const guint *)ranks->data;
  guint best = TF_NONE;

  for (guint p = 0; p < proposals->len; p++)
    if (rank[p] != TF_NONE &&
        (best == TF_NONE || rank[p] < rank[best] ||
         (rank[p] == rank[best] && ((TfProposal *)proposals->pdata[best])->is_doubtful &&
          !((TfProposal *)proposals->pdata[p])->is_doubtful)))
      best = p;

  guint list = find_single_list(proposals);
  if (best == TF_NONE)
    return;

  TfProposal *proposal = proposals->pdata[list != TF_NONE ? list : best];
  proposal->is_target = !proposal->is_doubtful;
  proposal->is_passed_over = proposal->is_doubtful;
}

typedef struct {
  TfDrop *drop;
  const TfLoadedStudy *loaded;
  TfTypeInference *inference;
  GPtrArray *proposals;
  GArray *ranks; /* guint: for each proposal, as the target */
} Proposing;

/* NCBI's gene_info has a column of cross-references, which shows its kind even where it is refused
 * as a relation. */
static gboolean
has_cross_references(const TfDrop *drop, TfDroppedFile *file)
{
  const TfIdTable *table = tf_drop_get_id_table(drop, file);

  return table && table->columns->len >= table->width + SOME_DATABASES;
}

static void
propose_file(const Proposing *proposing, TfDroppedFile *file)
{
  guint rank = TF_NONE;

  if (file->class >= TF_CLASS_ONE_TO_ONE)
    tf_drop_propose_mappings(proposing->drop, file, proposing->loaded, proposing->proposals);
  while (proposing->ranks->len < proposing->proposals->len)
    g_array_append_val(proposing->ranks, rank);
  if (file->is_attached)
    return;
  if (file->class == TF_CLASS_UNREADABLE && has_cross_references(proposing->drop, file))
    file->class = TF_CLASS_ID_TABLE;
  if (proposing->proposals->len > 0)
    reconsider(proposing->drop, file, proposing->inference);

  TfProposal *proposal = tf_proposal_new_for_file(proposing->drop, file, proposing->inference);
  if (proposal->role == TF_ROLE_RELATION || proposal->role == TF_ROLE_CONSTRAINT)
    rank = tf_file_rank_as_target(file);
  g_ptr_array_add(proposing->proposals, proposal);
  g_array_append_val(proposing->ranks, rank);
}

static gboolean
propose_files(const Proposing *proposing, GError **error)
{
  TfDrop *drop = proposing->drop;
  g_autofree TfFileClass *classes = g_new(TfFileClass, drop->count);

  /* A file keeps its turn even if a new reading changes its class. */
  for (guint i = 0; i < drop->count; i++)
    classes[i] = drop->files[i].class;
  for (TfFileClass turn = 0; turn < TF_N_CLASSES; turn++)
    for (guint i = 0; i < drop->count && tf_progress_check(drop->progress, NULL); i++)
      if (classes[i] == turn)
        propose_file(proposing, &drop->files[i]);
  return tf_progress_check(drop->progress, error);
}

GPtrArray *
tf_proposals_new(TfStudy *study, const char *const *paths, TfFileCache *cache,
                 const TfProgress *progress, GError **error)
{
  TfProgress quiet = tf_progress_quiet(progress);
  g_autoptr(TfLoadedStudy) loaded = tf_loaded_study_new(study, cache, &quiet, error);

  if (!loaded)
    return NULL;

  g_auto(TfDrop) drop = tf_drop_make(paths, cache, &quiet);
  g_auto(TfTypeInference) inference = tf_type_inference_make(loaded);
  g_autoptr(GPtrArray) known = list_known(&inference);
  g_autoptr(GPtrArray) proposals =
      g_ptr_array_new_with_free_func((GDestroyNotify)tf_proposal_unref);
  g_autoptr(GArray) ranks = g_array_new(FALSE, FALSE, sizeof(guint));

  if (!tf_drop_read(&drop, known, progress, error))
    return NULL;
  tf_drop_attach_lists(&drop);
  if (!propose_files(&(Proposing){&drop, loaded, &inference, proposals, ranks}, error))
    return NULL;
  if (!study->target)
    choose_target(proposals, ranks);
  return g_steal_pointer(&proposals);
}

TfProposal *
tf_proposal_new_for_reading(TfStudy *study, const TfProposal *first, guint index,
                            TfFileCache *cache, const TfProgress *progress, GError **error)
{
  TfProgress quiet = tf_progress_quiet(progress);
  g_autoptr(TfLoadedStudy) loaded = tf_loaded_study_new(study, cache, &quiet, error);

  if (!loaded)
    return NULL;

  /* The table that maps the first source's IDs is offered to this one too. */
  const TfReading *reading = first->readings->pdata[index];
  const char *paths[] = {
      first->path, first->row_mapping.path ? first->row_mapping.path : first->column_mapping.path,
      NULL};
  g_auto(TfDrop) drop = tf_drop_make(paths, cache, &quiet);
  g_auto(TfTypeInference) inference = tf_type_inference_make(loaded);
  TfDroppedFile *file = drop.files;

  tf_read_options_copy(&file->read, &reading->options);
  tf_drop_read_file(&drop, file);
  if (file->class == TF_CLASS_ONE_TO_ONE || file->class == TF_CLASS_ID_TABLE)
    file->class = file->content->table ? TF_CLASS_LINKS : TF_CLASS_UNREADABLE;
  if (paths[1])
    drop.files[1].class = TF_CLASS_ID_TABLE;

  g_autoptr(TfProposal) proposal = tf_proposal_new_for_file(&drop, file, &inference);
  g_autofree char *stem = proposal->name;
  proposal->name = g_strdup_printf("%s %s", stem, reading->name);
  return tf_progress_check(progress, error) ? g_steal_pointer(&proposal) : NULL;
}
