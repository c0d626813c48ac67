/* Files that the memory cannot hold are refused by name, at whichever step it runs out. */

#include "support/loading.h"
#include "support/reading.h"
#include "support/scratch.h"

#define TOO_LARGE "”: It is too large for the memory"
#define NONE_TO_SPARE 1 /* MiB */
#define LITTLE_TO_SPARE 66
#define PLENTY 4000

static void
check(const char *path, const char *expected)
{
  tf_test_check_reading(path, &(TfReadingCase){.expected = expected});
}

static char *
repeat(const char *start, const char *text, guint times)
{
  GString *all = g_string_new(start);

  for (guint i = 0; i < times; i++)
    g_string_append(all, text);
  return g_string_free(all, FALSE);
}

static void
test_small_files_always_read(void)
{
  g_autofree char *path = tf_test_write("small.tsv", "TP53\tx\n");

  tf_test_set_free_memory(NONE_TO_SPARE);
  check(path, "edge-list: TP53 x=1");
}

static void
test_announced_size(void)
{
  static const char *const sizes[] = {"1000 1000 90000000", "9000000 9000000 1"};

  tf_test_set_free_memory(1000);
  for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
    g_autofree char *text =
        g_strdup_printf("%%%%MatrixMarket matrix coordinate real general\n%s\n1 1 1\n", sizes[i]);
    g_autofree char *path = tf_test_write("huge.mtx", text);

    check(path, "!huge.mtx" TOO_LARGE);
  }
}

static void
test_unpacked_text(void)
{
  g_autofree char *text = repeat("gene\tterm\na\tb\n", "# a comment that packs well\n", 50000);
  g_autofree char *path = tf_test_write_zip("packed.zip", (const char *[]){"a.tsv", text, NULL});

  tf_test_set_free_memory(NONE_TO_SPARE);
  check(path, "!packed.zip" TOO_LARGE);
}

/* Once there is enough memory again, the cache must not repeat the refusal. */
static void
test_too_many_values(void)
{
  g_autofree char *text = repeat("gene\tterm\n", "a\tb\n", 300000);
  g_autoptr(TfStudy) study = tf_test_study(text, NULL);
  g_autoptr(TfFileCache) cache = tf_file_cache_new();

  tf_test_set_free_memory(LITTLE_TO_SPARE);
  g_autoptr(TfLoadedStudy) refused = tf_loaded_study_new(study, cache, NULL, NULL);
  tf_test_finding(refused, TF_SEVERITY_ERROR, "known.tsv" TOO_LARGE);
  tf_test_set_free_memory(PLENTY);
  g_autoptr(TfLoadedStudy) loaded = tf_loaded_study_new(study, cache, NULL, NULL);
  g_assert_nonnull(loaded->problem);
}

/* Loads two small files, in which each gene has the last term of a chain of terms and so inherits
 * all of them. */
static TfLoadedStudy *
load_chain(guint genes, guint terms)
{
  g_autoptr(GString) known = g_string_new("gene\tterm\n");
  g_autoptr(GString) chain = g_string_new("format-version: 1.2\n");

  for (guint g = 0; g < genes; g++)
    g_string_append_printf(known, "g%u\tT:0\n", g);
  for (guint t = 0; t < terms; t++)
    g_string_append_printf(chain, "[Term]\nid: T:%u\nis_a: T:%u\n", t, t + 1);

  g_autoptr(TfStudy) study = tf_test_study(known->str, NULL);
  TfStudyType *type = tf_study_find_type(study, "Term");
  type->ontology = tf_test_write("chain.obo", chain->str);
  type->propagation = TF_PROPAGATION_ANCESTORS;
  tf_test_set_free_memory(LITTLE_TO_SPARE);
  return tf_test_load(study);
}

static void
test_propagation(void)
{
  g_autoptr(TfLoadedStudy) wide = load_chain(1000, 300);
  g_autoptr(TfLoadedStudy) deep = load_chain(2, 1000);

  tf_test_finding(wide, TF_SEVERITY_ERROR, "known.tsv" TOO_LARGE);
  tf_test_finding(deep, TF_SEVERITY_ERROR, "cannot be propagated");
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/study/memory/small-files-always-read", test_small_files_always_read);
  g_test_add_func("/study/memory/announced-size", test_announced_size);
  g_test_add_func("/study/memory/unpacked-text", test_unpacked_text);
  g_test_add_func("/study/memory/too-many-values", test_too_many_values);
  g_test_add_func("/study/memory/propagation", test_propagation);
  return g_test_run();
}
