# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/innolux,m190e5-p01.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Chi Mei (Innolux) 18.5 to 19.5 inch LVDS monitor panels

maintainers:
  - panel-cmo-lvds <maintainers@panel-cmo-lvds.invalid>

description:
  DE-only panels with 8 bits a colour, VESA mapping and one 5 V supply. The
  M185B3-PA1 has one LVDS link. The others have two, and the first pixel of a
  line is odd. If the host has one output port for both links, the panel has
  one port too.

properties:
  compatible:
    enum:
      - innolux,m185b3-pa1
      - innolux,m190cge-l20
      - innolux,m190e5-p01
      - innolux,m195fge-p03
      - innolux,r190e1-l01

  backlight: true

  data-mapping:
    description: For hosts that read the mapping from the panel's node.
    const: vesa-24

  enable-gpios:
    description: A load switch between power-supply and the Vcc pins.
    maxItems: 1

  height-mm:
    description: Ignored, like width-mm, because the compatible gives the size.

  label: true

  panel-timing:
    description:
      Replaces the datasheet's typical timing. The clock and the horizontal
      values count both links together.

  port: true

  ports:
    $ref: /schemas/graph.yaml#/properties/ports

    patternProperties:
      "^port@[01]$":
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false

        properties:
          dual-lvds-even-pixels:
            type: boolean
            description: This port is the link on the RXE pins.

          dual-lvds-odd-pixels:
            type: boolean
            description: This port is the link on the RXO pins.

          endpoint:
            $ref: /schemas/graph.yaml#/properties/endpoint

      "^port@([2-9a-f]|[0-9a-f]{2,})$": false

  power-supply:
    description: Vcc, 4.5 to 5.5 V.

  rotation: true

  width-mm: true

required:
  - compatible
  - power-supply

allOf:
  - $ref: panel-common.yaml#

  - not:
      required: [ port, ports ]

  - if:
      properties:
        compatible:
          contains:
            const: innolux,m185b3-pa1
    then:
      properties:
        ports:
          not:
            required: [ port@0, port@1 ]
            patternProperties:
              "^port@[01]$":
                required: [ endpoint ]
                properties:
                  endpoint:
                    required: [ remote-endpoint ]
    else:
      properties:
        ports:
          if:
            required: [ port@0, port@1 ]
          then:
            patternProperties:
              "^port@[01]$":
                oneOf:
                  - required: [ dual-lvds-odd-pixels ]
                  - required: [ dual-lvds-even-pixels ]
            oneOf:
              - properties:
                  port@0:
                    required: [ dual-lvds-odd-pixels ]
              - properties:
                  port@1:
                    required: [ dual-lvds-odd-pixels ]

additionalProperties: false

examples:
  - |
    panel {
        compatible = "innolux,m195fge-p03";
        power-supply = <&reg_panel>;
        backlight = <&backlight>;

        ports {
            #address-cells = <1>;
            #size-cells = <0>;

            port@0 {
                reg = <0>;
                dual-lvds-odd-pixels;

                endpoint {
                    remote-endpoint = <&lvds0_out>;
                };
            };

            port@1 {
                reg = <1>;
                dual-lvds-even-pixels;

                endpoint {
                    remote-endpoint = <&lvds1_out>;
                };
            };
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "innolux,m185b3-pa1";
        power-supply = <&reg_5v>;
        enable-gpios = <&gpio1 10 GPIO_ACTIVE_HIGH>;
        data-mapping = "vesa-24";
        rotation = <180>;

        panel-timing {
            clock-frequency = <74250000>;
            hactive = <1366>;
            hfront-porch = <80>;
            hsync-len = <16>;
            hback-porch = <79>;
            vactive = <768>;
            vfront-porch = <16>;
            vsync-len = <2>;
            vback-porch = <17>;
        };

        port {
            endpoint {
                remote-endpoint = <&lvds_out>;
            };
        };
    };

...
