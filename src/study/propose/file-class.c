#include "config.h"

#include "io/vocabulary/vocabulary.h"
#include "study/align/transform.h"
#include "study/propose/file-class-private.h"
#include "study/propose/type-names-private.h"

#include <glib/gi18n.h>

#define MOST_NAMES_EACH 1.05     /* per ID in a table of names, on average */
#define DISTINCT_NAMES_SHARE 0.7 /* in a table of names, few objects share one */
#define MOST_OWNERS_EACH 1.5     /* per alias, on average */
#define SOME_KINDS_OF_ALIAS 3
#define MANY_ID_COLUMNS 3
#define CATALOGUE_ID_COLUMNS 8 /* more than an export has beside its annotations */
#define SOME_GAPS 0.02 /* of the cells; fewer are failed measurements, and not the question */

/* Returns the entity of the accessions that most of `ids` are, judged by three of them. */
static TfEntity
find_entity(const TfIds *ids)
{
  TfEntity entities[3];

  for (guint i = 0; i < G_N_ELEMENTS(entities); i++) {
    const TfIdKind *kind = tf_id_kind_find(tf_ids_get(ids, (gsize)i * (tf_ids_count(ids) - 1) / 2));

    entities[i] = kind ? kind->entity : TF_ENTITY_NONE;
  }
  return entities[0] == entities[2] ? entities[0] : entities[1];
}

/* Returns whether the partners are accessions of other things than the rows, as terms are. */
static gboolean
links_two_entities(const TfTable *table)
{
  TfEntity partners = find_entity(table->columns);

  return partners > TF_ENTITY_GENE && partners != find_entity(table->rows);
}

static gboolean
is_one_to_one(const TfTable *table, const char *name)
{
  const TfSparse *values = table->values;

  /* Where objects without a name repeat their ID, a table of names resembles a network. */
  return table->layout == TF_LAYOUT_EDGE_LIST && tf_values_range(values).highest == 1 &&
         (double)tf_sparse_count(values) <= MOST_NAMES_EACH * values->rows &&
         values->columns > DISTINCT_NAMES_SHARE * values->rows && !links_two_entities(table) &&
         (!table->suggests_network || tf_heading_names_labels(name) ||
          (table->column_kind && tf_heading_names_labels(table->column_kind)));
}

/* Returns whether the column's heading or its commonest cell says that it names genes. */
static gboolean
names_genes(const TfPreview *preview, guint c)
{
  const TfPreviewColumn *column = &g_array_index(preview->columns, TfPreviewColumn, c);
  TfHeading heading = tf_heading_classify(preview->headings[c]);

  if (column->role == TF_COLUMN_NAME || column->role == TF_COLUMN_ALIAS)
    return TRUE;
  if (heading.meaning || column->role == TF_COLUMN_MEASUREMENT)
    return FALSE;
  if (heading.entity == TF_ENTITY_GENE || heading.is_synonym)
    return TRUE;

  const TfIdKind *kind =
      column->values && column->values[0] ? tf_id_kind_find(column->values[0]) : NULL;
  return kind && kind->entity == TF_ENTITY_GENE;
}

/* Returns whether nearly every partner belongs to a single row, as aliases and transcripts do. */
static gboolean
has_private_partners(const TfTable *table)
{
  const TfSparse *values = table->values;

  return values->columns > DISTINCT_NAMES_SHARE * values->rows &&
         (double)tf_sparse_count(values) <= MOST_OWNERS_EACH * values->columns;
}

/* Returns whether a column says of which database each alias is, as "Gene_Name" and "Ensembl" do.
 */
static gboolean
has_kinds_of_alias(const TfPreview *preview)
{
  for (guint c = 1; c < preview->columns->len && preview->columns->len == 3; c++) {
    guint count = 0;

    for (char **value = g_array_index(preview->columns, TfPreviewColumn, c).values; value && *value;
         value++)
      count += !strchr(*value, ' ') && tf_heading_classify(*value).entity == TF_ENTITY_GENE;
    if (count >= SOME_KINDS_OF_ALIAS)
      return TRUE;
  }
  return FALSE;
}

static guint
find_role(const TfPreview *preview, TfColumnRole role)
{
  for (guint c = 0; c < preview->columns->len; c++)
    if (g_array_index(preview->columns, TfPreviewColumn, c).role == role)
      return c;
  return TF_NONE;
}

/* The reader pairs the genes of a table of IDs with whichever column is left. */
static gboolean
pairs_ids_with_remains(const TfPreview *preview, const TfTable *table, guint n_id_columns)
{
  TfHeading partner = tf_heading_classify(table->column_kind ? table->column_kind : "");
  gboolean has_a_line_each = find_role(preview, TF_COLUMN_PARTNER_LIST) != TF_NONE ||
                             tf_sparse_count(table->values) <= table->values->rows;

  if (partner.is_synonym || has_kinds_of_alias(preview))
    return TRUE;
  if (table->suggests_network)
    return FALSE;
  if (has_a_line_each && n_id_columns >= CATALOGUE_ID_COLUMNS)
    return find_entity(table->columns) != TF_ENTITY_TERM;
  if (links_two_entities(table))
    return FALSE;
  /* STRING's protein.info has a name and a sentence for each protein. */
  if (tf_sparse_count(table->values) <= table->values->rows && has_private_partners(table) &&
      find_role(preview, TF_COLUMN_NAME) != TF_NONE)
    return TRUE;
  if (partner.entity > TF_ENTITY_GENE)
    return FALSE;
  return n_id_columns >= MANY_ID_COLUMNS && (has_a_line_each || has_private_partners(table));
}

/* Where a table has no better numbers, the reader may measure its dates or its numeric IDs. */
static gboolean
has_true_measurements(const TfPreview *preview)
{
  for (guint c = 0; c < preview->columns->len; c++) {
    if (g_array_index(preview->columns, TfPreviewColumn, c).role != TF_COLUMN_MEASUREMENT)
      continue;

    TfHeading heading = tf_heading_classify(preview->headings[c]);
    if (heading.meaning ? heading.meaning != TF_HEADING_REMARK : heading.entity != TF_ENTITY_GENE)
      return TRUE;
  }
  return FALSE;
}

/* A table of IDs has a line for each alias, as STRING's has, or else a line for each gene with
 * several of its IDs. */
static gboolean
is_id_table(const TfDroppedFile *file)
{
  const TfPreview *preview = file->preview;
  const TfTable *table = file->content->table;
  guint count = 0;

  if (!preview || !tf_layout_has_roles(preview->settled.layout) || file->read.where ||
      (table && (table->layout == TF_LAYOUT_MATRIX ? has_true_measurements(preview)
                                                   : tf_values_range(table->values).highest != 1)))
    return FALSE;

  guint id = find_role(preview, TF_COLUMN_ID);
  if (id == TF_NONE || tf_heading_classify(preview->headings[id]).entity > TF_ENTITY_GENE)
    return FALSE;
  for (guint c = 0; c < preview->columns->len; c++)
    count += c == id || names_genes(preview, c);
  if (!table)
    return count >= CATALOGUE_ID_COLUMNS ||
           (count >= MANY_ID_COLUMNS && find_role(preview, TF_COLUMN_MEASUREMENT) == TF_NONE);
  if (find_entity(table->rows) > TF_ENTITY_GENE)
    return FALSE;
  if (table->layout != TF_LAYOUT_EDGE_LIST)
    return count >= MANY_ID_COLUMNS;
  return pairs_ids_with_remains(preview, table, count);
}

static gboolean
is_network(const TfDroppedFile *file)
{
  const TfTable *table = file->content->table;

  if (file->read.row_ids && file->read.column_ids && table->layout == TF_LAYOUT_MATRIX_MARKET)
    return g_str_equal(file->read.row_ids, file->read.column_ids);
  return table->suggests_network || table->layout == TF_LAYOUT_OBO;
}

TfFileClass
tf_file_classify(const TfDroppedFile *file)
{
  const TfTable *table = file->content->table;

  if (is_id_table(file))
    return TF_CLASS_ID_TABLE;
  if (!table)
    return TF_CLASS_UNREADABLE;

  TfValueRange range = tf_values_range(table->values);
  g_autofree char *name = tf_name_source(file->path);
  if (is_one_to_one(table, name))
    return TF_CLASS_ONE_TO_ONE;
  if (is_network(file))
    return TF_CLASS_NETWORK;
  if (table->layout == TF_LAYOUT_ID_LIST || range.lowest < 0 || range.highest != 1 ||
      tf_values_are_measurements(table->values))
    return TF_CLASS_MEASUREMENTS;
  if (table->layout == TF_LAYOUT_GAF || table->layout == TF_LAYOUT_GENE2GO ||
      g_regex_match_simple("annot|known|process", name, G_REGEX_CASELESS, 0))
    return TF_CLASS_ANNOTATIONS;
  if (g_strcmp0(tf_name_by_ids(table->columns), _("GO term")) == 0)
    return TF_CLASS_TERMS;
  return TF_CLASS_LINKS;
}

/* A target needs pairs that are not known, which a full matrix has least of. */
enum {
  RANK_SCORED_PAIRS = TF_CLASS_MEASUREMENTS,
  RANK_MATRIX_WITH_GAPS,
  RANK_NETWORK,
  RANK_OTHER_RELATION,
};

guint
tf_file_rank_as_target(const TfDroppedFile *file)
{
  const TfTable *table = file->content->table;

  if (file->class < TF_CLASS_MEASUREMENTS)
    return file->class;
  if (file->class > TF_CLASS_ONE_TO_ONE || table->layout == TF_LAYOUT_OBO)
    return TF_NONE;

  TfValueRange range = tf_values_range(table->values);
  gboolean is_grid = tf_layout_is_grid(table->layout);
  gboolean is_full = tf_values_are_measurements(table->values);
  if (file->class == TF_CLASS_NETWORK)
    return range.lowest < 0 || (is_grid && is_full) ? TF_NONE : RANK_NETWORK;
  if (file->class == TF_CLASS_ONE_TO_ONE || table->layout == TF_LAYOUT_ID_LIST)
    return RANK_OTHER_RELATION;
  if (table->layout == TF_LAYOUT_EDGE_LIST && !is_full)
    return RANK_SCORED_PAIRS;

  double cells = (double)table->values->rows * table->values->columns;
  double gaps = table->layout == TF_LAYOUT_EDGE_LIST
                    ? cells - (double)(tf_sparse_count(table->values) + table->n_zeros)
                    : (double)table->n_blanks;
  return gaps + (double)range.missing >= SOME_GAPS * cells ? RANK_MATRIX_WITH_GAPS
                                                           : RANK_OTHER_RELATION;
}
