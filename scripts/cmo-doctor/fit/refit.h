/* SPDX-License-Identifier: GPL-2.0-only */
/* --fit: the source that puts one of our panels on a board */

#ifndef CMO_REFIT_H
#define CMO_REFIT_H

#include "../../board/source.h"
#include "../doctor.h"

#define IF_STILL_NEEDED	"if it needs a part that nothing turns on any more"

/* The options, as they were typed */
struct request {
	const struct cmo_model *model;
	const char *panel, *rate, *vcc, *backlight, *backlight_enable;
	bool overlay, labels;
	char * const *words;	/* all of them, without the name of the tree */
	int num_words;
};

/* What they say, in terms of the tree. Without its option, a reference is a hole. */
struct wishes {
	u64 centihertz;
	bool jumper;
	struct reference vcc, pwm, backlight_enable;
};

/* A GPIO that a step has given to a node. Its pad waits until all nodes have their status. */
struct placed_gpio {
	const struct node *user;	/* NULL if the step placed none */
	struct reference gpio;
	bool was_in_use;		/* for the same job, so the board has set it up somehow */
};

/* refit.c. Returns the exit status. */
int refit(const struct tree *board, const struct request *request);

/* labels.c. @tree is the second one of @change. */
void give_labels(struct tree *tree, const struct change *change, const struct node *panel);

/* block.c */
void print_block(const struct change *change, const struct request *request);

/* options.c. Each exits if it cannot read the text, or if the tree has no such thing. */
const struct node *parse_node(const struct tree *tree, const char *option, const char *text);
struct wishes read_wishes(struct tree *tree, const struct request *request);

/*
 * place.c. Finds the old panel that @given names, or else the tree's only one, or else
 * adds one for a free output. Returns false after saying why not.
 */
bool place_panel(struct tree *tree, struct report *report, const char *given, struct path *path);

/* The steps. Those that return a bool return false if they refused. */
bool fit_panel(struct tree *tree, struct report *report, const struct path *path);
struct placed_gpio fit_vcc_pin(struct tree *tree, struct report *report, const struct tree *board,
			       const struct path *path, const struct reference *gpio);
/* For a panel without a supply: that of the stub which the board has for its maker's overlay */
void take_stubs_switch(struct tree *tree, struct report *report, const struct tree *board,
		       const struct node *panel);
void fit_vcc_jumper(struct tree *tree, struct report *report, const struct path *path);
bool keep_vcc(struct report *report, const struct path *path);
void fit_off_time(struct tree *tree, const struct path *path);
struct placed_gpio fit_backlight(struct tree *tree, struct report *report, const struct tree *board,
				 const struct path *path, const struct wishes *wishes);

/* levels.c */
void set_plain_levels(struct tree *tree, const struct node *backlight);
/* Makes the highest level the default, if there is none. */
void complete_levels(struct tree *tree, const struct node *backlight);
/* @was_inverted says that it served a panel which is brightest at 0 V. */
void fit_direction(struct tree *tree, struct report *report, const struct node *backlight,
		   const struct cmo_model *model, bool was_inverted);

/* old-panels.c. As data-mapping would name it, or NULL if it is not known. */
const char *mapping_of(const struct node *panel);

/* groups.c. Gives @to the default pin groups of @from, which may be the same node. */
void copy_groups(struct tree *tree, const struct node *to, const struct node *from);
/* For a node whose GPIO is about to be set: takes away the groups that an earlier run gave it. */
void release_pad(struct tree *tree, const struct node *node, const struct reference *old_gpio,
		 const struct reference *new_gpio);
bool fit_pad(struct tree *tree, struct report *report, const struct node *panel,
	     const struct placed_gpio *placed);
void mark_pwm_pad(struct tree *tree, struct report *report, const struct node *controller);
/* Whether neither a backlight nor its PWM controller has a group for the PWM's pad */
bool pwm_lacks_pad(const struct node *backlight);
/* Whether the pad of a regulator's GPIO may be set up only after that regulator's probe */
bool pad_may_be_late(const struct node *regulator, const struct node *panel);

/* parts.c. If the part would add a fault to @board, it notes why, and returns false. */
bool may_take(struct report *report, const struct tree *board, const struct taking *taking);
/* The spare switch that has this pin, unless @user has it already; or NULL */
const struct node *spare_switch_on(const struct reference *gpio, const struct node *user);
/* For a pin that @option gives as active high, and that @board has as active low */
void note_polarity(struct report *report, const struct tree *board, const char *option,
		   const struct reference *gpio);

#endif
