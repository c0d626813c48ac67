#include "config.h"

#include "study/document/settings.h"

#include <glib/gi18n.h>

const TfChoice tf_method_choices[] = {
    {"recommended", N_("Recommended"), N_("Scales and weighs the sources to predict well.")},
    {"classic", N_("Classic"), N_("The published method, on the data as it stands.")},
    {0},
};

const TfChoice tf_solver_choices[] = {
    {"automatic", N_("Automatic"), N_("How the fit is improved, step by step.")},
    {"multiplicative", N_("Multiplicative"),
     N_("The published rule, which takes many small steps.")},
    {"coordinate", N_("Coordinate descent"), N_("Reaches the same error in far fewer steps.")},
    {0},
};

const TfChoice tf_init_choices[] = {
    {"automatic", N_("Automatic"), N_("The first guess that the fit starts from.")},
    {"random", N_("Random"), N_("Starts from random numbers.")},
    {"random-c", N_("Random C"), N_("Starts from averages of the strongest profiles in the data.")},
    {"random-acol", N_("Random Acol"), N_("Starts from averages of randomly chosen profiles.")},
    {"kmeans", N_("k-means"), N_("Starts from clusters of similar objects.")},
    {"nndsvda", N_("NNDSVDa"), N_("Starts from the main directions of variation in the data.")},
    {0},
};

const TfChoice tf_meaning_choices[] = {
    {"similarity", N_("Similarity"), N_("A larger value means that two objects are more alike.")},
    {"dissimilarity", N_("Dissimilarity"),
     N_("A larger value means that two objects differ more.")},
    {"penalty", N_("Penalty"),
     N_("As published: negative values attract and positive ones repel.")},
    {0},
};

const TfChoice tf_transform_choices[] = {
    {"automatic", N_("Automatic"), N_("How the values are prepared for the fit.")},
    {"none", N_("None"), N_("The values are used as they are.")},
    {"presence", N_("Presence"), N_("Every value other than zero counts as 1.")},
    {"log", N_("Logarithm"), N_("Takes log(1 + x), so that a few large counts do not dominate.")},
    {"standardize", N_("Standardize"), N_("Gives each profile a mean of 0 and a spread of 1.")},
    {"threshold", N_("Threshold"), N_("Values from the threshold up count as 1, all others as 0.")},
    {0},
};

const TfChoice tf_question_choices[] = {
    {"automatic", N_("Automatic"), N_("The target’s shape decides what is asked.")},
    {"associations", N_("Missing associations"), N_("Ranks the pairs that the target lacks.")},
    {"list", N_("More for a list"), N_("Ranks all others by how well they fit each list.")},
    {"interactions", N_("Missing interactions"), N_("Ranks the pairs that are not linked yet.")},
    {"measurements", N_("Missing values"), N_("Predicts the empty cells, in the data’s units.")},
    {0},
};

const TfChoice tf_keep_choices[] = {
    {"all", N_("All"), N_("Keeps all that any file names.")},
    {"data", N_("With data"), N_("Leaves out the terms that only an ontology names.")},
    {"target", N_("In the target"), N_("Keeps only those that the target’s file names.")},
    {"shared", N_("In two files"), N_("Keeps only those that at least two files name.")},
    {"common", N_("In every file"), N_("Keeps only those that all of this type’s files name.")},
    {0},
};

const TfChoice tf_normalization_choices[] = {
    {"drop-taxon", N_("Drop taxon prefix"), N_("Reads 9606.ENSP0123 as ENSP0123.")},
    {"drop-version", N_("Drop version suffix"), N_("Reads ENSG0123.12 as ENSG0123.")},
    {"ignore-case", N_("Ignore case"), N_("Takes Tp53 and TP53 to be the same.")},
    {"match-names", N_("Match by name"),
     N_("Takes a symbol, a name or an alias to stand for its ID.")},
    {"whole-numbers", N_("Read whole numbers"), N_("Reads 7157.0 as 7157.")},
    {"ignore-prefix", N_("Ignore database prefix"),
     N_("Takes UniProtKB:P04637 and P04637 to be the same.")},
    {"split-joined", N_("Split joined IDs"),
     N_("Reads TP53|7157 or TP53 (7157) as the part that other files use.")},
    {"match-r-names", N_("Undo R’s renaming"),
     N_("Reads S.1 as the S-1 of another file, and X1a as its 1a.")},
    {0},
};

const TfChoice tf_propagation_choices[] = {
    {"none", N_("None"), N_("Annotations stay with the terms that the files give.")},
    {"ancestors", N_("To ancestors"), N_("An annotation also counts for every broader term.")},
    {"slim", N_("To a slim"), N_("Annotations move up to a short list of broad terms.")},
    {0},
};

int
tf_choice_find(const TfChoice *choices, const char *key)
{
  for (int i = 0; choices[i].key; i++)
    if (g_strcmp0(choices[i].key, key) == 0)
      return i;
  return -1;
}
