#include "fit/ensemble/ensemble.h"

#include "base/parallel.h"
#include "base/random.h"
#include "matrix/reshape.h"

#define RANK_JITTER 0.1
#define LINK_RIDGE 1e-4
#define FACTOR_RIDGE 1.0

enum {
  FOLD_STREAM = 0xf01d,
  RANK_STREAM = 0x2a4c
};

typedef struct {
  const TfSetup *setup;
  TfMember *members;
  TfOperand **operands; /* per part */
  GArray *constraints;  /* of TfSystemConstraint */
  GPtrArray *repulsions;
  TfStepFunc on_step;
  gpointer data;
  const TfWork *work;
  gint iterations_done;
} Ensemble;

typedef struct {
  Ensemble *ensemble;
  guint member;
} Reporter;

TfHoldout *
tf_ensemble_hold_out(const TfSetup *setup, guint fold)
{
  TfRandom random = tf_random_make(setup->plan->fit.seed, FOLD_STREAM);
  TfFold part = {fold, TF_ENSEMBLE_FOLDS};

  return tf_holdout_new(setup->target->values, part, part, tf_random_next(&random));
}

guint64
tf_ensemble_get_seed(const TfSetup *setup, guint member)
{
  return (guint64)member << 32 | setup->plan->fit.seed;
}

static void
make_operand(gsize index, gpointer data)
{
  const Ensemble *ensemble = data;
  const TfPart *part = &ensemble->setup->parts[index];

  ensemble->operands[index] =
      tf_operand_new(part->values, part->is_flipped ? TF_TRANSPOSED : TF_PLAIN, part->weight,
                     tf_setup_get_precision(ensemble->setup));
}

static void
list_constraints(Ensemble *ensemble)
{
  const TfSetup *setup = ensemble->setup;

  for (guint s = setup->n_relations; s < setup->problem->n_sources; s++) {
    const TfProblemSource *source = &setup->problem->sources[s];
    TfSystemConstraint constraint = {source->name, source->rows, source->values, source->meaning,
                                     setup->plan->weights[s]};

    if (setup->plan->treatments[s].repels) {
      TfSparse *repulsion = tf_sparse_select_sign(source->values, 1);

      g_ptr_array_add(ensemble->repulsions, repulsion);
      constraint.values = repulsion;
      constraint.meaning = TF_MEANING_DISSIMILARITY;
    } else if (!tf_setup_is_classic(setup)) {
      continue;
    }
    g_array_append_val(ensemble->constraints, constraint);
  }
}

static TfSystemType *
list_types(const TfSetup *setup, guint member)
{
  TfSystemType *types = g_new(TfSystemType, setup->n_types);
  TfRandom random = tf_random_make(tf_ensemble_get_seed(setup, member), RANK_STREAM);

  for (guint t = 0; t < setup->n_types; t++) {
    guint original = tf_setup_get_original(setup, t);
    const TfProblemType *type = &setup->problem->types[original];
    double jitter = 1 + RANK_JITTER * (2 * tf_random_unit(&random) - 1);

    types[t] = (TfSystemType){tf_ids_count(type->ids), setup->plan->ranks[original],
                              t == original ? type->start : NULL};
    if (member > 0 && !types[t].start)
      types[t].rank = CLAMP(lround(types[t].rank * jitter), 1, setup->plan->limits[original]);
  }
  return types;
}

/* A network's error counts towards the objective alone, like the penalty that it stands for. */
static void
report_step(const TfStep *given, gpointer data)
{
  const Reporter *reporter = data;
  Ensemble *ensemble = reporter->ensemble;
  const TfFitSettings *fit = &ensemble->setup->plan->fit;
  double done = g_atomic_int_add(&ensemble->iterations_done, 1) + 1;
  TfStep step = *given;

  step.member = reporter->member;
  step.n_errors = ensemble->setup->n_relations;
  step.error = 0;
  for (guint r = 0; r < step.n_errors; r++)
    step.error += step.errors[r];
  tf_member_add_step(&ensemble->members[step.member], step);
  if (ensemble->on_step)
    ensemble->on_step(&step, ensemble->data);
  tf_work_report(ensemble->work, NULL, done / fit->members / fit->iterations);
}

static TfSolverOptions
choose_options(const TfSetup *setup, guint member)
{
  const TfFitSettings *fit = &setup->plan->fit;
  gboolean is_classic = tf_setup_is_classic(setup);

  return (TfSolverOptions){
      .solver = fit->solver,
      .init = fit->init,
      .iterations = fit->iterations,
      .tolerance = fit->tolerance,
      .seed = tf_ensemble_get_seed(setup, member),
      .precision = tf_setup_get_precision(setup),
      .link_ridge = is_classic ? 0 : LINK_RIDGE,
      .factor_ridge = is_classic ? 0 : FACTOR_RIDGE,
      .unit_columns = !is_classic,
  };
}

static gboolean
fit_member(gsize index, gpointer data, GError **error)
{
  Ensemble *ensemble = data;
  const TfSetup *setup = ensemble->setup;
  TfMember *member = &ensemble->members[index];
  g_autofree TfSystemType *types = list_types(setup, index);
  g_autofree TfSystemRelation *relations = g_new(TfSystemRelation, setup->n_parts);
  g_autoptr(TfOperand) own_target = NULL;
  TfSolverOptions options = choose_options(setup, index);
  TfWork quiet = tf_work_quiet(ensemble->work);

  for (guint p = 0; p < setup->n_parts; p++) {
    const TfPart *part = &setup->parts[p];

    relations[p] = part->is_flipped
                       ? (TfSystemRelation){part->far, part->near, ensemble->operands[p]}
                       : (TfSystemRelation){part->near, part->far, ensemble->operands[p]};
  }
  if (!tf_setup_is_classic(setup)) {
    g_autoptr(TfHoldout) holdout = tf_ensemble_hold_out(setup, index % TF_ENSEMBLE_FOLDS);

    own_target = tf_operand_new(holdout->known, TF_PLAIN, setup->target->weight, options.precision);
    relations[setup->target->source].values = own_target;
  }

  TfSystem system = {setup->n_types,
                     types,
                     setup->n_parts,
                     relations,
                     ensemble->constraints->len,
                     (const TfSystemConstraint *)ensemble->constraints->data,
                     setup->target->source};
  member->factors =
      tf_factorize(&system, &options, report_step, &(Reporter){ensemble, index}, &quiet, error);
  if (!member->factors)
    return FALSE;
  g_atomic_int_add(&ensemble->iterations_done, (int)(options.iterations - member->steps->len));
  return TRUE;
}

gboolean
tf_ensemble_fit(const TfSetup *setup, TfMember *members, TfStepFunc on_step, gpointer data,
                const TfWork *work, GError **error)
{
  g_autofree TfOperand **operands = g_new0(TfOperand *, setup->n_parts);
  g_autoptr(GArray) constraints = g_array_new(FALSE, FALSE, sizeof(TfSystemConstraint));
  g_autoptr(GPtrArray) repulsions = g_ptr_array_new_with_free_func((GDestroyNotify)tf_sparse_unref);
  Ensemble ensemble = {setup, members, operands, constraints, repulsions, on_step, data, work, 0};

  tf_parallel_for(setup->n_parts, make_operand, &ensemble);
  list_constraints(&ensemble);

  gboolean is_done = tf_parallel_try(setup->plan->fit.members, fit_member, &ensemble, error);
  for (guint p = 0; p < setup->n_parts; p++)
    tf_operand_unref(operands[p]);
  return is_done;
}
