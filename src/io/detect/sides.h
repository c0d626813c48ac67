/* Groups the columns of IDs that name the same objects, and rates which two groups are the sides of
 * the table's relation. */

#pragma once

#include "io/detect/column-profile.h"

/* A side is a set of columns that map one to one onto each other. */
typedef struct {
  GArray *columns; /* of guint, in the order of the file */
  guint id;        /* the one that identifies the objects */
  TfEntity entity;
  double rating; /* about 3 for a known kind of object, 1.5 for any, and 0 or less for a remark */
} TfSide;

typedef struct {
  const TfSide *rows;
  const TfSide *columns;
  guint partner; /* the column of `columns` whose IDs are like those of `rows`, or else its `id` */
  double rating;
  double strength;    /* below TF_WEAK_PAIR, one side only describes the other, or the line */
  gboolean is_link;   /* the two are the ends of a network's links */
  gboolean is_headed; /* their headings say so */
} TfSidePair;

#define TF_WEAK_PAIR 0.75

typedef struct {
  const TfTableProfile *profile;
  GPtrArray *sides; /* of TfSide, in the order of the file */
  GArray *pairs;    /* of TfSidePair, the likeliest first */
} TfSides;

/* Returns the new sides, which borrow `profile`. If the options number the column of IDs or of
 * partners, every pair has it. */
TfSides *tf_sides_new(const TfTableProfile *profile, const TfReadOptions *options);
void tf_sides_free(TfSides *sides);

/* Returns the side whose IDs best name the lines of a matrix or a list, or NULL if there is
 * none. */
const TfSide *tf_sides_find_subject(const TfSides *sides, const TfReadOptions *options);

/* Gives the side's further columns the roles `name` and `alias`. */
void tf_side_assign_names(const TfSide *side, const TfTableProfile *profile, TfColumnRole *roles,
                          TfColumnRole name, TfColumnRole alias);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSides, tf_sides_free)
