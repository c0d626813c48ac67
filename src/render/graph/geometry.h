/* Provides the plane geometry of points, segments and boxes for the fusion graph. The functions are
 * inline, since the layout calls them millions of times while the user waits. */

#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
  double x;
  double y;
} TfPoint;

/* A box is aligned with the axes, and (x, y) is its centre. */
typedef struct {
  double x;
  double y;
  double width;
  double height;
} TfBox;

static inline TfPoint
tf_box_get_centre(TfBox box)
{
  return (TfPoint){box.x, box.y};
}

static inline double
tf_point_distance(TfPoint a, TfPoint b)
{
  return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* Interpolates linearly: the result is `a` at a fraction of 0 and `b` at 1. */
static inline TfPoint
tf_point_between(TfPoint a, TfPoint b, double fraction)
{
  return (TfPoint){a.x + (b.x - a.x) * fraction, a.y + (b.y - a.y) * fraction};
}

/* Returns the distance from `point` to the nearest point of the segment. */
static inline double
tf_segment_distance(TfPoint from, TfPoint to, TfPoint point)
{
  double dx = to.x - from.x;
  double dy = to.y - from.y;
  double square = dx * dx + dy * dy;
  double along = square > 0 ? ((point.x - from.x) * dx + (point.y - from.y) * dy) / square : 0;
  return tf_point_distance(point, tf_point_between(from, to, CLAMP(along, 0, 1)));
}

/* Returns the cross product of `to` − `from` and `point` − `from`, whose sign tells on which side
 * of the line `point` lies. */
static inline double
tf_line_side(TfPoint from, TfPoint to, TfPoint point)
{
  return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

/* Returns whether the segments ab and cd cross. Segments that only touch, as two edges do at their
 * common node, do not. */
static inline gboolean
tf_segments_cross(TfPoint a, TfPoint b, TfPoint c, TfPoint d)
{
  return tf_line_side(a, b, c) * tf_line_side(a, b, d) < 0 &&
         tf_line_side(c, d, a) * tf_line_side(c, d, b) < 0;
}

static inline TfBox
tf_box_grow(TfBox box, double margin)
{
  return (TfBox){box.x, box.y, box.width + 2 * margin, box.height + 2 * margin};
}

static inline TfBox
tf_box_union(TfBox a, TfBox b)
{
  double left = MIN(a.x - a.width / 2, b.x - b.width / 2);
  double right = MAX(a.x + a.width / 2, b.x + b.width / 2);
  double top = MIN(a.y - a.height / 2, b.y - b.height / 2);
  double bottom = MAX(a.y + a.height / 2, b.y + b.height / 2);
  return (TfBox){(left + right) / 2, (top + bottom) / 2, right - left, bottom - top};
}

static inline gboolean
tf_box_contains(TfBox box, TfPoint point)
{
  return fabs(point.x - box.x) <= box.width / 2 && fabs(point.y - box.y) <= box.height / 2;
}

/* Returns whether the segment touches the box. By the separating axis theorem, they are apart only
 * if the x axis, the y axis or the segment's normal separates them. */
static inline gboolean
tf_box_meets_segment(TfBox box, TfPoint from, TfPoint to)
{
  double dx = fabs(to.x - from.x);
  double dy = fabs(to.y - from.y);
  return fabs(from.x + to.x - 2 * box.x) <= box.width + dx &&
         fabs(from.y + to.y - 2 * box.y) <= box.height + dy &&
         2 * fabs(tf_line_side(from, to, tf_box_get_centre(box))) <=
             box.width * dy + box.height * dx;
}

/* Returns the overlap of two intervals of lengths `a` and `b` whose centres are `distance`
 * apart. */
static inline double
tf_shared_length(double distance, double a, double b)
{
  double length = (a + b) / 2 - fabs(distance);
  return length > 0 ? MIN(length, MIN(a, b)) : 0;
}

/* Returns the area that the two boxes share. */
static inline double
tf_box_overlap(TfBox a, TfBox b)
{
  return tf_shared_length(a.x - b.x, a.width, b.width) *
         tf_shared_length(a.y - b.y, a.height, b.height);
}

/* Returns the distance from the box's centre to its border along the unit vector `direction`. */
static inline double
tf_box_reach(TfBox box, TfPoint direction)
{
  return 0.5 / MAX(fabs(direction.x) / box.width, fabs(direction.y) / box.height);
}
