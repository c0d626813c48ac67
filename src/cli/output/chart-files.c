#include "cli/output/chart-files.h"

#include "cli/output/staging.h"
#include "render/chart/chart-export.h"
#include "render/figures/comparison-charts.h"
#include "render/figures/rank-charts.h"

const TfChoice tf_chart_format_choices[] = {
    {.key = "svg"}, {.key = "pdf"}, {.key = "png"}, {.key = "tsv"}, {0},
};

#define MOST_CHARTS 6

typedef struct {
  const char *name;
  TfChart *chart; /* NULL if the comparison lacks it */
} NamedChart;

typedef struct {
  NamedChart charts[MOST_CHARTS];
  guint count;
  const char *const *formats;
  const char *folder;
  const TfProgress *progress;
} ChartFiles;

/* Takes ownership of `chart`. */
static void
add_chart(ChartFiles *files, const char *name, TfChart *chart)
{
  g_assert(files->count < MOST_CHARTS);
  files->charts[files->count++] = (NamedChart){name, chart};
}

/* Returns the consensus of the suggested trial, or else of the study's own setting, or else of the
 * first trial that has one. */
static TfChart *
make_consensus_chart(const TfComparison *comparison)
{
  TfChart *chart = tf_consensus_chart_new(comparison, comparison->suggestion)
                       ?: tf_consensus_chart_new(comparison, comparison->present);

  for (guint trial = 0; !chart && trial < comparison->trials->len; trial++)
    chart = tf_consensus_chart_new(comparison, trial);
  return chart;
}

/* Only a grid needs a chart of its own for the factors, since it cannot draw two curves in one. */
static TfChart *
make_factor_grid(const TfComparison *comparison)
{
  if (!tf_rank_chart_shows_factors_apart(comparison))
    return NULL;
  return tf_rank_chart_new(comparison, TF_METRIC_FACTOR_PRECISION, TF_NONE);
}

static void
add_charts(ChartFiles *files, const TfComparison *comparison)
{
  switch (comparison->request.kind) {
  case TF_COMPARE_RANK_SWEEP:
  case TF_COMPARE_RANK_GRID:
  case TF_COMPARE_RANK_SEARCH:
    add_chart(files, "precision", tf_rank_chart_new(comparison, TF_METRIC_PRECISION, TF_NONE));
    add_chart(files, "factor-precision", make_factor_grid(comparison));
    add_chart(files, "rss", tf_rank_chart_new(comparison, TF_METRIC_RSS, TF_NONE));
    add_chart(files, "explained-variance",
              tf_rank_chart_new(comparison, TF_METRIC_EXPLAINED_VARIANCE, TF_NONE));
    add_chart(files, "cophenetic", tf_rank_chart_new(comparison, TF_METRIC_COPHENETIC, TF_NONE));
    add_chart(files, "consensus", make_consensus_chart(comparison));
    break;
  case TF_COMPARE_INITS:
    add_chart(files, "quality", tf_init_quality_chart_new(comparison, TF_NONE));
    add_chart(files, "objective-by-iteration", tf_init_curves_chart_new(comparison, TRUE, FALSE));
    add_chart(files, "objective-by-time", tf_init_curves_chart_new(comparison, TRUE, TRUE));
    add_chart(files, "target-error-by-iteration",
              tf_init_curves_chart_new(comparison, FALSE, FALSE));
    add_chart(files, "target-error-by-time", tf_init_curves_chart_new(comparison, FALSE, TRUE));
    break;
  case TF_COMPARE_METHODS:
    add_chart(files, "methods", tf_method_chart_new(comparison, TF_NONE));
    break;
  case TF_COMPARE_SOURCES:
    add_chart(files, "added", tf_source_chart_new(comparison, TRUE, TF_NONE));
    add_chart(files, "left-out", tf_source_chart_new(comparison, FALSE, TF_NONE));
    break;
  case TF_COMPARE_CONSTRAINT:
    add_chart(files, "share", tf_share_chart_new(comparison, TF_NONE));
    break;
  }
}

static gboolean
write_chart(const NamedChart *named, const char *format, const char *folder,
            const TfProgress *progress, GError **error)
{
  g_autofree char *name = g_strconcat(named->name, ".", format, NULL);
  g_autofree char *path = g_build_filename(folder, name, NULL);

  if (g_str_equal(format, "tsv"))
    return tf_chart_write_data(named->chart, path, progress, error);

  TfPicture picture = tf_chart_get_picture(named->chart);
  return tf_progress_check(progress, error) && tf_picture_save(&picture, path, error);
}

static gboolean
write_charts(const char *staging, gpointer data, GError **error)
{
  const ChartFiles *files = data;

  for (const NamedChart *named = files->charts; named < files->charts + files->count; named++) {
    gboolean has_data = named->chart && tf_chart_has_data(named->chart);
    g_autofree char *pattern = g_strconcat(named->name, ".???", NULL);

    for (const char *const *format = files->formats; has_data && *format; format++)
      if (!write_chart(named, *format, staging, files->progress, error))
        return FALSE;
    tf_staging_warn_of_leftovers(staging, files->folder, pattern);
  }
  return TRUE;
}

gboolean
tf_chart_files_write(const TfComparison *comparison, const char *const *formats, const char *folder,
                     const TfProgress *progress, GError **error)
{
  TfProgress quiet = tf_progress_quiet(progress);
  ChartFiles files = {.formats = formats, .folder = folder, .progress = &quiet};

  add_charts(&files, comparison);
  gboolean succeeded = tf_staging_write(folder, write_charts, &files, error);
  for (guint i = 0; i < files.count; i++)
    g_clear_pointer(&files.charts[i].chart, tf_chart_unref);
  return succeeded;
}
