# A device of a Sparkplug B edge node.
# Try it with: flankwatch collect --config FILE --check
format: 1
machine: lathe-7
data: ../../flankwatch-data      # the folder of flankwatch serve; in a plant, kafka: HOST:PORT

sparkplug:
  broker: mqtt://broker.example:1883   # TLS and login as in mqtt.yaml
  group: shop
  node: cell-2
  device: lathe-7                # leave it out for the node's own metrics
  rebirth: true                  # false never publishes, and so waits for the node's next birth
  values:
    tool: Turret/Tool
    spindle_rpm: Spindle/Speed
    feed_mm_min: {metric: Path/Feed, unit: mm/s}
    load_spindle: Spindle/Load
