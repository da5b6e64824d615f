# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/wisechip,us2066.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Character OLED modules on the WiseChip US2066 or Solomon SSD1311

maintainers:
  - Charoled maintainers <maintainers@users.noreply.charoled.example>

description:
  The US2066 and the SSD1311 are twins, so they share their properties, which
  have Solomon's prefix. They have three character ROMs and a contrast register.
  The interface is 6800, 8080, SPI or I2C.

# "make models" writes the list of modules from chip/model-table.h.
properties:
  compatible:
    oneOf:
      - items:
          - enum:
              - eastrising,er-oled1602-4
              - newhaven,nhd-0216aw
              - newhaven,nhd-0216cw
              - newhaven,nhd-0216mw
              - newhaven,nhd-0220cw
              - newhaven,nhd-0420cw
              - sunlike,so1602a
              - sunlike,so2002a
              - widehk,widehk-1602
              - widehk,widehk-2004
          - const: wisechip,us2066
      - enum:
          - solomon,ssd1311
          - wisechip,us2066

  display-width-chars:
    maximum: 20

  rotation:
    description: How the module is mounted, in degrees.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 180]

  solomon,execution-time-us:
    description: How long the controller is busy after a byte.
    maximum: 10000

  solomon,font-table:
    description: The character ROM that the module is fitted for.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [rom-a, rom-b, rom-c]

  solomon,read-back:
    description:
      The host's inputs can take the module's output level, so the module may be
      made to drive the bus. A 5 V module destroys 3.3 V inputs.
    type: boolean

  solomon,segment-wiring:
    description: How the columns of the glass meet the segment outputs.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [interleaved, sequential]

  solomon,scan-direction:
    description:
      The direction that gives an upright picture, named for what it does to
      the usual glass. The instructions are 0x06, 0x07, 0x04 and 0x05.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [normal, mirrored, flipped, turned]

  solomon,internal-regulator:
    description: 1 runs the chip's own regulator, as 5 V logic needs.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]

  solomon,switched-converter:
    description: 1 if the chip's GPIO pin enables the high-voltage converter.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]

required:
  - compatible

oneOf:
  - required: [reg]
  - required: [data-gpios, rs-gpios, enable-gpios]
  - required: [data-gpios, rs-gpios, wr-gpios]

allOf:
  - $ref: character-oled-common.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    /* A bare glass, with its 12 V from a converter that the host switches */
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "eastrising,er-oled1602-4", "wisechip,us2066";
            reg = <0x3c>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            vcc-supply = <&boost_12v>;
            rotation = <180>;
            solomon,font-table = "rom-a";
            solomon,internal-regulator = <1>;
        };
    };
