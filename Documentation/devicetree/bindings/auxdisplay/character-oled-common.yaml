# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/character-oled-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of character OLED modules

maintainers:
  - Charoled maintainers <maintainers@users.noreply.charoled.example>

description:
  Jumpers or pins choose a module's interface. One on SPI or I2C is a child of
  that bus, and one with a 6800 or 8080 interface is wired to GPIO lines. One
  with a backpack is a child of the I2C bus, at the backpack's address. The
  module's compatible implies its size, timing and drive values, and properties
  override them. A tree that relies on the controller's compatible as a
  fallback should give the size.

properties:
  reg:
    maxItems: 1

  spi-cpol: true
  spi-cpha: true

  backpack:
    description: |
      The board that is soldered to the module, and whose I2C expander drives a
      6800 bus with four data lines. It implies the expander and its pins:
                  expander  RS  R/W     E  D4 to D7
        pcf8574   PCF8574   0   1       2  4 to 7
        mjkdz     PCF8574   6   5       4  0 to 3
        adafruit  MCP23008  1   ground  2  3 to 6
        widehk    MCP23008  4   5       7  0 to 3
        jeelabs   MCP23008  4   ground  6  0 to 3
    $ref: /schemas/types.yaml#/definitions/string
    enum: [pcf8574, mjkdz, adafruit, widehk, jeelabs]

  data-gpios:
    description: D4 to D7, or D0 to D7.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  rs-gpios:
    description: RS, which is high for data.
    maxItems: 1

  enable-gpios:
    description: E, the strobe of a 6800 bus.
    maxItems: 1

  rw-gpios:
    description: R/W of a 6800 bus, unless it is tied low.
    maxItems: 1

  wr-gpios:
    description: The write strobe of an 8080 bus, which is active low.
    maxItems: 1

  rd-gpios:
    description: The read strobe of an 8080 bus, which is active low.
    maxItems: 1

  cs-gpios:
    description: Chip select of a bus of GPIO lines, which is active low.
    maxItems: 1

  reset-gpios:
    description: RES#, which is active low.
    maxItems: 1

  vdd-supply:
    description: The logic supply; on most modules the only one.

  vcc-supply:
    description: The high voltage of the glass, or the converter that makes it.

  display-width-chars:
    description: Columns; at most 20 with more than two rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 8
    maximum: 40

  display-height-chars:
    description: Rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4

patternProperties:
  "^backpack-(rs|rw|enable|d[4-7])-bit$":
    description: The expander's pin for that line, if it is not the board's usual one.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

dependencies:
  backpack: [reg]
  backpack-rs-bit: [backpack]
  backpack-rw-bit: [backpack]
  backpack-enable-bit: [backpack]
  backpack-d4-bit: [backpack]
  backpack-d5-bit: [backpack]
  backpack-d6-bit: [backpack]
  backpack-d7-bit: [backpack]
  rd-gpios: [wr-gpios]
  rw-gpios: [enable-gpios]

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

additionalProperties: true
