// SPDX-License-Identifier: GPL-2.0-only
/* Whether the PWM of a backlight or of an LED can run with the period that the tree gives it */

#include "board/backlight.h"
#include "board/pwm.h"
#include "cmo-doctor/checks/power/pwm.h"

#define REFUSED		"so this node never probes, and the whole display waits for it"

/* The user of a PWM applies its period and polarity in its probe. Returns false if that fails. */
static bool check_limits(struct report *report, const struct node *node,
			 const struct reference *pwm)
{
	const struct pwm_kind *kind = pwm_kind_of(pwm->to);
	unsigned int ns = pwm->arguments[1];

	if (kind->longest_ns && (ns < kind->shortest_ns || ns > kind->longest_ns))
		return fault(report, RULE_PWM_PERIOD, node,
			     "the period in pwms is %u ns, but %s takes %u to %u ns, "
			     REFUSED ": write %u",
			     ns, pwm->to->path, kind->shortest_ns, kind->longest_ns,
			     usual_period_ns(pwm->to));
	if (kind->never_inverts && pwm->arguments[2] & PWM_POLARITY_INVERTED)
		return fault(report, RULE_PWM_POLARITY, node,
			     "%s refuses an inverted polarity, " REFUSED
			     ": write 0 as the flags in pwms, and reverse " LEVELS,
			     pwm->to->path);

	return true;
}

static void check_shared_period(struct report *report, const struct node *node,
				const struct reference *pwm, enum effect effect)
{
	struct period fixed = fixed_period(pwm, node);

	if (!fixed.user || fixed.ns == pwm->arguments[1])
		return;

	if (pwm_kind_of(pwm->to)->refuses_second_period)
		fault(report, RULE_PWM_PERIOD, node,
		      "all channels of %s share one period, so either this node or %s never probes: change the period in pwms from %u to %u",
		      pwm->to->path, fixed.user->path, pwm->arguments[1], fixed.ns);
	else
		predict(report, RULE_PWM_PERIOD,
			(struct consequence) { effect, "if another device starts its PWM first" },
			node,
			"all channels of %s share one period, so either this PWM or that of %s does not run: change the period in pwms from %u to %u",
			pwm->to->path, fixed.user->path, pwm->arguments[1], fixed.ns);
}

void check_pwm(struct report *report, const struct cmo_model *model, const struct node *node)
{
	struct reference pwm = reference_at(node, "pwms", "#pwm-cells", 0);

	if (pwm.count < 2 || !check_limits(report, node, &pwm))
		return;

	/* A PWM that does not run makes a model with inverted dimming brightest. */
	if (pwm.arguments[1])
		check_shared_period(report, node, &pwm,
				    model->dimming_inverted ? EFFECT_NONE : EFFECT_DARK);
	else if (model->dimming_inverted)
		note(report, RULE_PWM_PERIOD, node,
		     "the period in pwms is 0 ns, so the PWM never runs: write %u",
		     usual_period_ns(pwm.to));
	else
		fault(report, RULE_DARK_BACKLIGHT, node,
		      "the period in pwms is 0 ns, so the PWM never runs, and the panel stays dark: write %u",
		      usual_period_ns(pwm.to));
}

/* pwm-backlight makes an empty table of levels from a period of 0, and then reads that table. */
void check_zero_periods(struct report *report, const struct tree *tree)
{
	for_each_node(node, tree) {
		struct reference pwm = pwm_of(node);

		if (pwm.count >= 2 && !pwm.arguments[1] && !count_cells(node, LEVELS) &&
		    is_enabled(node))
			fault(report, RULE_PWM_PERIOD, node,
			      "the period in pwms is 0 ns and there are no " LEVELS ", which crashes Linux at boot: write %u",
			      usual_period_ns(pwm.to));
	}
}
