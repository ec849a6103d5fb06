// SPDX-License-Identifier: GPL-2.0-only

#include "board/backlight.h"
#include "board/pinctrl/list.h"
#include "board/routes.h"

static const struct node *pwm_at(const struct tree *tree, unsigned int address)
{
	for_each_node(node, tree)
		if (has(node, "#pwm-cells") &&
		    (cell(node, "reg", 0) ?: cell(node, "reg", 1)) == address)
			return node;

	return NULL;
}

struct routes routes_in(const struct tree *tree)
{
	struct routes routes = { 0 };

	for_each_node(node, tree) {
		const struct family *family = family_of(node);
		const struct pwm_pad *row = family->pwm_pads ? family->pwm_pads(node) : NULL;

		if (!row || disabled_by(node))
			continue;

		routes.is_complete = family->lists_all_pwm_pads;
		for (; row->address && routes.count < MAX_ROUTES; row++) {
			struct pin pwm = { PIN_PWM, pwm_at(tree, row->address), row->channel };

			if (pwm.of)
				routes.at[routes.count++] = (struct route) {
					pwm, { PIN_PAD, node, row->pad }, row->mode
				};
		}
		break;
	}

	return routes;
}

struct route route_to(const struct routes *routes, struct pin pad)
{
	for_each_route(route, routes)
		if (same_pin(route->pad, pad))
			return *route;

	return (struct route) { 0 };
}

bool is_set_up(const struct route *route, const struct claims *claims)
{
	for_each_claim(claim, claims)
		if (claim->use == USE_DEFAULT_STATE && same_pin(claim->pin, route->pad) &&
		    claim->mode == route->mode)
			return true;

	return false;
}

const struct claim *rival_for(const struct route *route, const struct claims *claims)
{
	for_each_claim(claim, claims)
		if (same_pin(claim->pad, route->pad) ||
		    (same_pin(claim->pin, route->pad) && claim->mode != route->mode))
			return claim;

	return NULL;
}

/* Whether a group of @node has a pad of which the tree does not show that it is not the PWM's */
static bool may_have_pad(const struct node *node, const struct routes *routes)
{
	struct reference group;
	struct setting row;

	for (int next = 0; next_reference(node, "pinctrl-0", "", &next, &group);) {
		int at = 0;

		while (next_setting(group.to, &at, &row))
			if (row.function != FUNCTION_GPIO && !route_to(routes, row.pad).pwm.of)
				return true;
		if (!at)
			return true;
	}

	return false;
}

enum pwm_pad_state pwm_pad_of(const struct node *backlight)
{
	struct reference pwm = pwm_of(backlight);
	struct routes routes = routes_in(backlight->tree);
	struct claims claims = claims_in(backlight->tree);
	bool has_pad = !pwm.to || is_on_expander(pwm.to), knows_all = false;

	for_each_route(route, &routes) {
		has_pad |= same_pin(route->pwm, pwm_pin(&pwm)) && is_set_up(route, &claims);
		knows_all |= routes.is_complete && route->pwm.of == pwm.to;
	}
	free(claims.at);

	if (has_pad)
		return PWM_HAS_PAD;

	return !knows_all && (may_have_pad(pwm.to, &routes) || may_have_pad(backlight, &routes)) ?
	       PWM_PAD_UNKNOWN : PWM_LACKS_PAD;
}

/* A backlight does not count, because the panel can take it. */
static bool serves_another_device(struct pin pwm, const struct claims *claims)
{
	for_each_claim(claim, claims)
		if (same_pin(claim->pin, pwm) && !is_plain_backlight(claim->holder))
			return true;

	return false;
}

char *free_pins_for(const struct tree *tree, struct pin pwm)
{
	struct routes routes = routes_in(tree);
	struct claims claims = claims_in(tree);
	const char *joint = "", *name;
	size_t length;
	char *text;
	FILE *to = open_string(&text, &length);

	for_each_route(route, &routes) {
		struct pin gpio = gpio_on(route->pad);

		if (!gpio.of || (pwm.of && !same_pin(route->pwm, pwm)) ||
		    rival_for(route, &claims) || serves_another_device(route->pwm, &claims))
			continue;

		fprintf(to, "%s%s:%llu", joint, gpio.of->label ?: gpio.of->path, gpio.number);
		name = string(gpio.of, "gpio-line-names", gpio.number);
		if (!pwm.of && name && *name)
			fprintf(to, " (%s)", name);
		joint = ", ";
	}
	close_string(to);
	make_printable(text);
	free(claims.at);

	return text;
}
