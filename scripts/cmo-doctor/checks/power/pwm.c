// SPDX-License-Identifier: GPL-2.0-only
/* Whether the PWM of a backlight or of an LED can run with the period that the tree gives it */

#include "board/backlight.h"
#include "board/pwm.h"
#include "cmo-doctor/checks/power/pwm.h"

/* A limit of the chip's older driver. Where the later one fails too, it holds for every Linux. */
static void refuse(struct report *report, enum rule rule, const struct node *node,
		   const struct pwm_kind *kind, bool later_too, const char *text)
{
	const struct versions older = {
		{ 1, kind->lenient_from - 1 }, .condition = "with Linux before 6.18"
	};

	if (later_too || !kind->lenient_from)
		fault(report, rule, node, "%s", text);
	else
		fault_in(report, rule, older, node, "%s", text);
}

static void check_limits(struct report *report, const struct cmo_model *model,
			 const struct node *node, const struct reference *pwm)
{
	const struct pwm_kind *kind = pwm_kind_of(pwm->to);
	const struct versions later = {
		FROM_LINUX(kind->lenient_from), .condition = "with Linux 6.18 or later"
	};
	unsigned int ns = pwm->arguments[1], usual_ns = usual_period_ns(pwm->to);
	/* A PWM that does not run makes a model with inverted dimming brightest. */
	bool is_dark_later = ns < kind->later_shortest_ns && !model->dimming_inverted;

	if (kind->longest_ns && (ns < kind->shortest_ns || ns > kind->longest_ns))
		refuse(report, RULE_PWM_PERIOD, node, kind, is_dark_later,
		       text_of("the period in pwms is %u ns, but its chip takes %u to %u ns, so the panel stays dark: write %u",
			       ns, kind->shortest_ns, kind->longest_ns, usual_ns).s);
	else if (is_dark_later)
		fault_in(report, RULE_PWM_PERIOD, later, node,
			 "the period in pwms is %u ns, but from Linux 6.18 on its chip does not run below %u ns: write %u",
			 ns, kind->later_shortest_ns, usual_ns);
	if (ns < kind->later_shortest_ns && model->dimming_inverted)
		note(report, RULE_PWM_PERIOD, node,
		     "from Linux 6.18 on, this PWM does not run below %u ns, so the lamps do not dim: write %u",
		     kind->later_shortest_ns, usual_ns);

	if (kind->never_inverts && pwm->arguments[2] & PWM_POLARITY_INVERTED)
		refuse(report, RULE_PWM_POLARITY, node, kind, false,
		       "the driver of its PWM refuses an inverted polarity, so this node never probes, and the whole display waits for it: write 0 as the flags in pwms, and reverse "
		       LEVELS);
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

	if (pwm.count < 2)
		return;

	check_limits(report, model, node, &pwm);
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
