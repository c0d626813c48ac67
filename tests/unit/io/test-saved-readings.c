/* Properties of the guess and of the reading that a preview saves, on planted tables. */

#include "io/preview.h"
#include "support/reading.h"
#include "support/scratch.h"

#define N_SEEDS 40
#define N_GENES 12
#define N_TERMS 6

enum {
  GENE,
  SYMBOL,
  TERM,
  SCORE,
  LENGTH,
  P_VALUE,
  EVIDENCE,
  ORGANISM,
  PAPER,
  N_COLUMNS
};

static const char *const headings[N_COLUMNS] = {"Gene stable ID", "Symbol",      "GO ID",
                                                "score",          "Gene length", "p-value",
                                                "Evidence",       "Organism",    "PubMed ID"};

static void
append_cell(GString *text, guint column, guint gene, guint term)
{
  g_autofree char *cell = column == GENE       ? g_strdup_printf("ENSG%011u", gene + 1)
                          : column == SYMBOL   ? g_strdup_printf("%cbc%u", 'A' + gene, gene)
                          : column == TERM     ? g_strdup_printf("GO:%07u", term + 1)
                          : column == SCORE    ? g_strdup_printf("0.%u", 11 + gene * N_TERMS + term)
                          : column == LENGTH   ? g_strdup_printf("%u", 900 + 37 * gene)
                          : column == P_VALUE  ? g_strdup_printf("1e-%u", 2 + gene + term)
                          : column == EVIDENCE ? g_strdup(term % 2 ? "IDA" : "IMP")
                          : column == ORGANISM ? g_strdup("Homo sapiens")
                                               : g_strdup_printf("%u", 20000000 + gene * 7 + term);

  g_string_append(text, cell);
}

/* Writes the same pairs for the same `seed`, with the `count` columns of `order`. */
static char *
write_table(const char *name, guint32 seed, const guint *order, guint count)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(GString) text = g_string_new(NULL);

  for (guint c = 0; c < count; c++)
    g_string_append_printf(text, "%s%c", headings[order[c]], c + 1 < count ? '\t' : '\n');
  for (guint gene = 0; gene < N_GENES; gene++)
    for (guint term = 0; term < N_TERMS; term++)
      for (guint c = g_rand_boolean(random) ? 0 : count; c < count; c++) {
        append_cell(text, order[c], gene, term);
        g_string_append_c(text, c + 1 < count ? '\t' : '\n');
      }
  return tf_test_write(name, text->str);
}

static void
shuffle(guint *order, guint count, GRand *random)
{
  for (guint i = count; i > 1; i--) {
    guint other = g_rand_int_range(random, 0, (gint32)i);
    guint column = order[i - 1];

    order[i - 1] = order[other];
    order[other] = column;
  }
}

static char *
describe(const char *path, const TfReadOptions *options)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(TfTable) table = tf_table_read(path, options, NULL, &error);

  g_assert_no_error(error);
  return tf_test_describe_table(table);
}

/* Annotations change nothing wherever they stand, and a saved reading follows its columns. */
static void
test_annotations_and_order(void)
{
  for (guint32 seed = 0; seed < N_SEEDS; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    guint order[] = {GENE, SYMBOL, TERM, SCORE, LENGTH, P_VALUE, EVIDENCE, ORGANISM, PAPER};
    g_autofree char *plain = write_table("plain.tsv", seed, order, SCORE + 1);
    g_autofree char *expected = describe(plain, NULL);

    g_assert_nonnull(strstr(expected, "ENSG00000000002<Bbc1>"));
    shuffle(order + 1, N_COLUMNS - 1, random);

    g_autofree char *wide = write_table("wide.tsv", seed, order, N_COLUMNS);
    g_autofree char *guessed = describe(wide, NULL);
    g_assert_cmpstr(guessed, ==, expected);

    g_autoptr(TfPreview) preview = tf_preview_new(wide, NULL, NULL, NULL);
    shuffle(order, N_COLUMNS, random);

    g_autofree char *moved = write_table("moved.tsv", seed, order, N_COLUMNS);
    g_autofree char *saved = describe(moved, &preview->saved);
    g_assert_cmpstr(saved, ==, expected);
  }
}

/* A sorted file starts with thousands of lines on one sample. */
static void
test_sorted_file(void)
{
  g_autoptr(GString) text = g_string_new("gene\tcontext\tlevel\n");

  for (guint sample = 0; sample < 3; sample++)
    for (guint gene = 0; gene < 2500; gene++)
      g_string_append_printf(text, "g%u\tc%u\t%u.5\n", gene, sample, gene % 7);

  g_autofree char *path = tf_test_write("sorted.tsv", text->str);
  g_autoptr(TfTable) table = tf_table_read(path, NULL, NULL, NULL);
  g_assert_cmpuint(tf_ids_count(table->rows), ==, 2500);
  g_assert_cmpuint(tf_ids_count(table->columns), ==, 3);
}

static void
test_known_ids(void)
{
  static const guint order[] = {GENE, SYMBOL, TERM};
  g_autofree char *path = write_table("known.tsv", 1, order, G_N_ELEMENTS(order));
  g_autoptr(GPtrArray) known = g_ptr_array_new_with_free_func((GDestroyNotify)tf_ids_unref);

  g_ptr_array_add(known, tf_ids_new());
  for (guint gene = 0; gene < N_GENES / 2; gene++) {
    g_autoptr(GString) symbol = g_string_new(NULL);

    append_cell(symbol, SYMBOL, gene, 0);
    tf_ids_add(known->pdata[0], symbol->str);
  }

  g_autoptr(TfPreview) preview = tf_preview_new(path, NULL, known, NULL);
  g_autoptr(TfTable) table = tf_table_read(path, &preview->saved, NULL, NULL);
  g_assert_cmpstr(tf_ids_get(table->rows, 1), ==, "Bbc1");
  g_assert_cmpstr(g_hash_table_lookup(table->row_aliases, "ENSG00000000002"), ==, "Bbc1");
}

/* Whatever is clicked, the column gets the role, and the file is read or refused with a reason. */
static void
test_any_role(void)
{
  static const guint order[] = {GENE, SYMBOL, TERM, SCORE, LENGTH, EVIDENCE};
  g_autofree char *path = write_table("clicked.tsv", 2, order, G_N_ELEMENTS(order));
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  g_auto(TfReadOptions) options = {0};
  guint n_read = 0;

  for (guint click = 0; click < 2 * N_SEEDS; click++) {
    g_autoptr(TfPreview) before = tf_preview_new(path, &options, NULL, NULL);
    guint column = g_rand_int_range(random, 0, G_N_ELEMENTS(order));
    TfColumnRole role = g_rand_int_range(random, 0, TF_N_COLUMN_ROLES);
    g_autoptr(GError) error = NULL;

    tf_read_options_clear(&options);
    tf_preview_assign_role(before, column, role, &options);

    g_autoptr(TfPreview) after = tf_preview_new(path, &options, NULL, NULL);
    g_autoptr(TfTable) table = tf_table_read(path, &options, NULL, &error);
    g_assert_cmpuint(g_array_index(after->columns, TfPreviewColumn, column).role, ==, role);
    g_assert_true(table || strstr(error->message, "clicked.tsv"));
    n_read += table != NULL;
  }
  g_assert_cmpuint(n_read, >, 0);
}

static void
test_bad_options(void)
{
  g_auto(TfReadOptions) options = {0};

  g_assert_false(tf_read_options_set(&options, "roles", "id,friend", NULL));
  g_assert_false(tf_read_options_add_condition(&options, "padj", NULL));
  g_assert_false(tf_read_options_add_condition(&options, "padj<small", NULL));
  g_assert_null(options.roles);
  g_assert_null(options.where);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/io/saved-readings/annotations-and-order", test_annotations_and_order);
  g_test_add_func("/io/saved-readings/sorted-file", test_sorted_file);
  g_test_add_func("/io/saved-readings/known-ids", test_known_ids);
  g_test_add_func("/io/saved-readings/any-role", test_any_role);
  g_test_add_func("/io/saved-readings/bad-options", test_bad_options);
  return g_test_run();
}
