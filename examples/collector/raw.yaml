# A dynamometer, sampled by a data acquisition program. docs/recordings.md lays out the bytes.
# Try it with: flankwatch collect --config raw.yaml --check --seconds 10
format: 1
machine: lathe-7
data: flankwatch-data       # or kafka: kafka-1:9092

raw:
  listen: 7900              # the program connects from this computer; 0.0.0.0:7900 lets any other in
  # address: daq-pc:7900    # or the collector connects to the program
  # stdin: true             # or: program | flankwatch collect --config raw.yaml
  rate_hz: 10000            # rows in a second
  layout: plain             # plain, blocks (numbered, so that a loss shows) or text (a row on each line)
  type: float32             # float32, float64, int16, uint16 or int32
  byte_order: low_first     # LabVIEW writes high_first
  columns: 4                # the numbers in a row, used or not
  values:                   # columns count from 1; which axis is which force depends on the mounting
    force_feed_n: {column: 1, scale: 200}   # the amplifier gives 200 N a volt
    force_radial_n: {column: 2, scale: 200}
    force_cutting_n: {column: 3, scale: 0.5, unit: kN}

# Add a section for the control, such as mtconnect, to have the tool, feed and speed beside the forces.
