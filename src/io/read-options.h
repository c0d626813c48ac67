/* Defines the options that say how a data file is read, and converts them to and from JSON and
 * text. */

#pragma once

#include <json-glib/json-glib.h>

/* A layout identifies a file format. Each has a reader in io/readers. */
typedef enum {
  TF_LAYOUT_AUTOMATIC,
  TF_LAYOUT_MATRIX,
  TF_LAYOUT_EDGE_LIST,
  TF_LAYOUT_ID_LIST,
  TF_LAYOUT_GMT,
  TF_LAYOUT_SIF,
  TF_LAYOUT_GAF,
  TF_LAYOUT_GENE2GO,
  TF_LAYOUT_REACTOME,
  TF_LAYOUT_STRING,
  TF_LAYOUT_BIOGRID,
  TF_LAYOUT_MITAB,
  TF_LAYOUT_OBO,
  TF_LAYOUT_GCT,
  TF_LAYOUT_GEO,
  TF_LAYOUT_FEATURE_COUNTS,
  TF_LAYOUT_ORANGE,
  TF_LAYOUT_MATRIX_MARKET,
  TF_N_LAYOUTS,
} TfLayout;

typedef enum {
  TF_HEADER_AUTOMATIC,
  TF_HEADER_PRESENT,
  TF_HEADER_ABSENT,
} TfHeader;

typedef enum {
  TF_SEPARATOR_AUTOMATIC,
  TF_SEPARATOR_TAB,
  TF_SEPARATOR_COMMA,
  TF_SEPARATOR_SEMICOLON,
  TF_SEPARATOR_BAR,
  TF_SEPARATOR_SPACES,
} TfSeparator;

typedef enum {
  TF_DECIMAL_AUTOMATIC,
  TF_DECIMAL_POINT,
  TF_DECIMAL_COMMA,
} TfDecimal;

/* This option says what an empty cell of a matrix stands for. */
typedef enum {
  TF_BLANKS_AUTOMATIC,
  TF_BLANKS_ZERO,
  TF_BLANKS_MISSING,
} TfBlanks;

/* Some formats give a gene both an ID and a symbol. This option says which identifies the gene. */
typedef enum {
  TF_NAMING_AUTOMATIC,
  TF_NAMING_ID,
  TF_NAMING_SYMBOL,
} TfNaming;

/* As the `value_column`, this gives every listed pair the value 1. */
#define TF_NO_COLUMN G_MAXINT

/* An option that is zero or NULL is automatic. The structure owns its strings. Lines and columns
 * count from 1, as in a spreadsheet. */
typedef struct {
  /* These seven follow from the file's place in a study, and are not stored in JSON. */
  gboolean network;        /* one set of objects, each link in both triangles unless `directed` */
  gboolean directed;       /* of a network: a link leads from its row to its column */
  gboolean keeps_excluded; /* of a network: the pairs that a filter leaves out are remembered */
  gboolean measured; /* a cell is stored if and only if it was measured; repeats are averaged */
  gboolean never_asks_species; /* a very large file of many species is read whole */
  char *row_ids;               /* the path of a list that names the lines of a matrix without IDs */
  char *column_ids;            /* likewise for its columns */

  gboolean transposed;
  TfLayout layout;
  TfHeader header;
  TfSeparator separator;
  TfDecimal decimal;
  TfBlanks blanks;
  TfNaming naming;
  guint first_line;     /* where the table starts, its header included */
  guint id_column;      /* of the IDs that become rows */
  guint partner_column; /* of an edge list: the IDs that become columns */
  guint value_column;   /* of an edge list */
  guint hops;           /* of an ontology: terms further apart are not linked */
  double min_score;     /* of a list of pairs: lower values are dropped; 0 keeps all */
  char *encoding;       /* a name that iconv knows */
  char *sheet;          /* of a workbook, or the member of a zip archive */
  char **left_out;      /* the names of the matrix columns to skip */
  char **evidence;      /* the evidence codes to keep */
  char **aspects;       /* the branches of GO to keep: "P", "F", "C" */
  char **species;       /* the species to keep, as the file names them */
  char **where;         /* conditions on the cells of the lines to keep; see io/condition.h */

  /* The reading of a table of no particular format. With `roles`, nothing about its columns is
   * guessed, and the three numbered columns above are ignored. */
  char **roles;    /* the key of each column's TfColumnRole; the last holds for all further ones */
  char **headings; /* of those columns, by which they are found again if they have moved */
  char *id_split;  /* how a cell with several IDs is split; see io/parse/cell-lists.h */
  char *partner_split;    /* likewise for a list of partners */
  guint header_lines;     /* the header, and the lines of units or groups below it */
  gboolean na_is_missing; /* NA and the like stand for no ID */
} TfReadOptions;

/* This NULL-terminated array lists the evidence codes that GO counts as experimental. */
extern const char *const tf_experimental_evidence[];

/* Returns whether each link stands in both triangles, whichever way round the file lists it. */
static inline gboolean
tf_read_options_are_symmetric(const TfReadOptions *options)
{
  return options->network && !options->directed;
}

/* Overwrites `to`, which must own nothing, with a deep copy of `from`. */
void tf_read_options_copy(TfReadOptions *to, const TfReadOptions *from);

/* Does the same, but leaves zero the members that a study does not store. */
void tf_read_options_copy_stored(TfReadOptions *to, const TfReadOptions *from);

/* Frees the strings of `options` and makes every option automatic. */
void tf_read_options_clear(TfReadOptions *options);
gboolean tf_read_options_equal(const TfReadOptions *a, const TfReadOptions *b);

/* Sets a member of `object` for each option that is not automatic, and removes the members of the
 * automatic ones. Unknown members stay, so that the options of a newer release survive. */
void tf_read_options_to_json(const TfReadOptions *options, JsonObject *object);

/* Sets the options that `object` has, and ignores its other members. An invalid value gives an
 * error that names its key. */
gboolean tf_read_options_from_json(TfReadOptions *options, JsonObject *object, GError **error);

/* Returns the option with the JSON key `key` as a new string, or NULL if the option is automatic.
 * Commas separate the items of a list. The key must exist. */
char *tf_read_options_get(const TfReadOptions *options, const char *key);

/* Sets an option from text such as tf_read_options_get() returns. NULL makes it automatic. */
gboolean tf_read_options_set(TfReadOptions *options, const char *key, const char *text,
                             GError **error);

/* Appends a condition such as "padj<0.05" to `where`. It fails if `text` is no condition. */
gboolean tf_read_options_add_condition(TfReadOptions *options, const char *text, GError **error);

/* Makes the layout, the header and all that concerns the roles of columns automatic again. The
 * conditions go too, since they name columns. */
void tf_read_options_forget_reading(TfReadOptions *options);

/* Returns a stable name such as "edge-list". */
const char *tf_layout_get_key(TfLayout layout);

/* Returns a translated name for display. */
const char *tf_layout_get_title(TfLayout layout);

/* Returns whether `layout` is no particular format, so that its columns have roles. */
static inline gboolean
tf_layout_has_roles(TfLayout layout)
{
  return layout >= TF_LAYOUT_MATRIX && layout <= TF_LAYOUT_ID_LIST;
}

/* Returns whether `layout` has a line per object and a column per measurement. */
gboolean tf_layout_is_grid(TfLayout layout);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfReadOptions, tf_read_options_clear)
