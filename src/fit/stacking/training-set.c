#include "fit/stacking/training-set.h"

#include "base/parallel.h"
#include "base/random.h"
#include "fit/ensemble/ensemble.h"

/* More hidden pairs than this teach the few hundred weights nothing new. */
#define ENOUGH_HITS 12000
#define MISSES_PER_HIT 16
#define MOST_MISSES 250000

typedef struct {
  const TfCourse *course;
  guint fold;
  TfHoldout *holdout;
  TfMember *members; /* those of the fold, with read-outs that lack it */
  guint n_members;
  const TfWork *work;
} Lesson;

static void
clear_lesson(Lesson *lesson)
{
  for (guint m = 0; m < lesson->n_members; m++)
    tf_member_clear_readouts(&lesson->members[m]);
  g_free(lesson->members);
  tf_holdout_free(lesson->holdout);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Lesson, clear_lesson)

static gboolean
read_out(gsize index, gpointer data, GError **error)
{
  const Lesson *lesson = data;
  const TfSetup *setup = lesson->course->setup;
  guint number = lesson->fold + (guint)index * TF_ENSEMBLE_FOLDS;
  const TfMember *original = &lesson->course->members[number];
  TfMember *member = &lesson->members[index];

  member->factors = original->factors;
  member->fold_in = original->fold_in;
  member->readouts[TF_READOUT_SIDE].rows = tf_dense_ref(original->readouts[TF_READOUT_SIDE].rows);
  return tf_member_read_out(member, setup, lesson->holdout->known,
                            tf_ensemble_get_seed(setup, number), lesson->work, error);
}

/* Random objects of one kind, until they have enough hidden pairs, which `hits` receives. */
static GArray *
choose_rows(const TfHoldout *holdout, gboolean annotated, guint64 seed, guint *hits)
{
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(guint));
  TfRandom random = tf_random_make(seed, annotated);
  g_autofree guint *order = tf_random_permutation(&random, holdout->known->rows);

  *hits = 0;
  for (guint i = 0; i < holdout->known->rows && *hits < ENOUGH_HITS; i++) {
    guint row = order[i];

    if (annotated ? tf_sparse_row_count(holdout->known, row) > 0 : holdout->is_row_hidden[row]) {
      g_array_append_val(rows, row);
      *hits += tf_sparse_row_count(holdout->hidden, row);
    }
  }
  return rows;
}

static gboolean
sample(const Lesson *lesson, const TfSignals *signals, gboolean annotated, TfSamples *samples,
       GError **error)
{
  const TfSetup *setup = lesson->course->setup;
  guint64 seed = tf_ensemble_get_seed(setup, lesson->fold);
  guint hits = 0;
  g_autoptr(GArray) rows = choose_rows(lesson->holdout, annotated, seed, &hits);
  TfObjects objects = {setup->descriptions, signals->known, signals->known->rows};
  g_autoptr(TfQuery) query =
      tf_query_new(signals, lesson->members, lesson->n_members, objects, rows, lesson->work, error);

  return query &&
         tf_samples_collect(samples, query, lesson->holdout->hidden, rows,
                            MIN(hits * MISSES_PER_HIT, MOST_MISSES), seed, lesson->work, error);
}

static gboolean
take_lesson(const TfCourse *course, guint fold, TfSamples *annotated, TfSamples *unannotated,
            const TfWork *work, GError **error)
{
  guint n_members = (course->n_members - fold + TF_ENSEMBLE_FOLDS - 1) / TF_ENSEMBLE_FOLDS;
  g_auto(Lesson) lesson = {
      course,    fold, tf_ensemble_hold_out(course->setup, fold), g_new0(TfMember, n_members),
      n_members, work};

  if (!tf_parallel_try(n_members, read_out, &lesson, error))
    return FALSE;

  g_autoptr(TfSignals) signals =
      tf_signals_new(course->setup, lesson.holdout->known, course->fixed, work, error);
  return signals && sample(&lesson, signals, TRUE, annotated, error) &&
         sample(&lesson, signals, FALSE, unannotated, error);
}

gboolean
tf_course_take(const TfCourse *course, TfSamples *annotated, TfSamples *unannotated,
               const TfWork *work, GError **error)
{
  double per_fold = (double)tf_sparse_count(course->setup->target->values) / TF_ENSEMBLE_FOLDS;
  guint folds =
      (guint)fmin(ceil(ENOUGH_HITS / per_fold), MIN(course->n_members, TF_ENSEMBLE_FOLDS));

  for (guint fold = 0; fold < folds; fold++) {
    if (!take_lesson(course, fold, annotated, unannotated, work, error))
      return FALSE;
    tf_work_report(work, NULL, (fold + 1.0) / folds);
  }
  return TRUE;
}
