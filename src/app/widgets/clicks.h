/* Works around a fault in GTK 4.8 that loses quick clicks. */

#pragma once

/* After a layout GTK 4.8 makes up a motion event from the pointer's present state. If a button's
 * release is still queued then, that event lacks the button and cancels the click: a quick click or
 * a tap is lost whenever something moves, such as a progress bar. This drops those events in every
 * window that is made from now on. */
void tf_work_around_lost_clicks(void);
