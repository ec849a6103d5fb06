// SPDX-License-Identifier: GPL-2.0-only

#include "claims.h"
#include "regulator.h"

/* The register of each pad is this many bytes wide. */
#define PAD_BYTES	4

/* Each pad is a row of cells, of which the first ones say which pad it is. */
static const struct {
	const char *property;
	int row, naming;
} pad_lists[] = {
	{ "fsl,pins", 6, 1 },
	{ "rockchip,pins", 4, 2 },
	{ "pinctrl-single,pins", 2, 1 },
};

static void add(struct claims *claims, struct claim claim)
{
	if (claim.of && claims->count < MAX_CLAIMS)
		claims->at[claims->count++] = claim;
}

static void claim_pads(struct claims *claims, const struct node *group)
{
	for (size_t i = 0; i < ARRAY_SIZE(pad_lists); i++) {
		const char *name = pad_lists[i].property;

		for (int at = 0; at < count_cells(group, name); at += pad_lists[i].row)
			add(claims, (struct claim) {
				CLAIM_PAD, device_of(group),
				pad_lists[i].naming == 1 ? cell(group, name, at) :
				cell(group, name, at) * 32ULL + cell(group, name, at + 1)
			});
	}
}

bool names_gpios(const char *name)
{
	return !strcmp(name, "gpio") || !strcmp(name, "gpios") || ends_with(name, "-gpio") ||
	       (ends_with(name, "-gpios") && !ends_with(name, "nr-gpios"));
}

/* Where a controller's GPIOs have three cells, the first is the bank. */
struct claim gpio_claim(const struct reference *gpio)
{
	u64 first = gpio->arguments[0];

	return (struct claim) {
		CLAIM_GPIO, has(gpio->to, "gpio-controller") ? gpio->to : NULL,
		cell(gpio->to, "#gpio-cells", 0) == 3 ? first << 32 | gpio->arguments[1] : first
	};
}

struct claim pad_claim(const struct claim *gpio)
{
	for (int at = 0; at < count_cells(gpio->of, "gpio-ranges"); at += 4) {
		const struct node *pins = by_phandle(gpio->of->tree,
						     cell(gpio->of, "gpio-ranges", at));
		u64 offset = gpio->number - cell(gpio->of, "gpio-ranges", at + 1);
		u64 pad = cell(gpio->of, "gpio-ranges", at + 2) + offset;

		if (offset < cell(gpio->of, "gpio-ranges", at + 3))
			return (struct claim) {
				CLAIM_PAD, pins,
				is_compatible(pins, "rockchip,*") ? pad : pad * PAD_BYTES
			};
	}

	return (struct claim) { 0 };
}

void claims_of(const struct node *node, struct claims *claims)
{
	struct reference found;

	claims->count = 0;
	if (has(node, "gpio-hog")) {
		int step = cell(node->parent, "#gpio-cells", 0) == 3 ? 3 : 2;

		for (int at = 0; at < count_cells(node, "gpios"); at += step) {
			found = (struct reference) {
				node->parent, 2,
				.arguments = { cell(node, "gpios", at),
					       cell(node, "gpios", at + 1) }
			};
			add(claims, gpio_claim(&found));
		}
		return;
	}

	for_each_property(list, node)
		for (int at = 0; names_gpios(list->name) &&
		     next_reference(node, list->name, "#gpio-cells", &at, &found);)
			add(claims, gpio_claim(&found));

	for (int at = 0; next_reference(node, "pwms", "#pwm-cells", &at, &found);)
		add(claims, (struct claim) { CLAIM_PWM, found.to, found.arguments[0] });

	/* No other state is applied when a driver binds. */
	if (!string_index(node, "pinctrl-names", "default"))
		for (int at = 0; next_reference(node, "pinctrl-0", "", &at, &found);)
			claim_pads(claims, found.to);
}

bool same_claim(const struct claim *a, const struct claim *b)
{
	return a->of && a->of == b->of && a->number == b->number && a->kind == b->kind;
}

/* A line on which another chip signals must not be driven. */
static void claim_interrupts(const struct node *node, struct claims *claims)
{
	struct reference found = {
		follow(node, "interrupt-parent"), 2,
		.arguments = { cell(node, "interrupts", 0), cell(node, "interrupts", 1) }
	};

	if (has(node, "interrupts"))
		add(claims, gpio_claim(&found));
	for (int at = 0; next_reference(node, "interrupts-extended", "#interrupt-cells", &at,
					&found);)
		add(claims, gpio_claim(&found));
}

const struct node *next_holder(const struct claim *claim, const struct node *last)
{
	struct claims theirs;

	if (!claim->of)
		return NULL;

	for (const struct node *node = last ? next_node(last) : claim->of->tree->nodes; node;
	     node = next_node(node)) {
		if (disabled_by(node) || is_splash(node) || is_named(node, "__symbols__") ||
		    is_named(node, "aliases"))
			continue;

		claims_of(node, &theirs);
		claim_interrupts(node, &theirs);
		for (int i = 0; i < theirs.count; i++)
			if (same_claim(claim, &theirs.at[i]))
				return node;
	}

	return NULL;
}

/* A regulator may feed devices that must stay on. */
const char *way_around(const struct node *holder)
{
	return is_compatible(holder, "*regulator*") ? "choose a free one" :
	       "choose a free one, or disable that node if the board does not need it";
}

struct text describe_claim(const struct claim *claim)
{
	static const char * const kinds[] = {
		[CLAIM_GPIO] = "GPIO", [CLAIM_PWM] = "PWM", [CLAIM_PAD] = "pad",
	};

	if (claim->number >> 32)
		return text_of("GPIO %u in bank %llu", (unsigned int)claim->number,
			       claim->number >> 32);

	return text_of("%s %llu", kinds[claim->kind], claim->number);
}
