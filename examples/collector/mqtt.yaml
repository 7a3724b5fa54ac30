# A gateway that publishes JSON such as
#   {"at": 1767225600000, "tool": 3, "feed": 0.2, "spindle": {"rpm": 1200, "load": 41.5}}
# Try it with: flankwatch collect --config FILE --check
format: 1
machine: lathe-7
data: ../../flankwatch-data      # the folder of flankwatch serve; in a plant, kafka: HOST:PORT

mqtt:
  broker: mqtt://broker.example:1883   # mqtts:// for TLS
  # ca_file: plant-ca.pem
  # username: flankwatch
  # password_file: mqtt-password.txt
  topic: shop/lathe-7/state
  time: at                       # without it, a message is dated on arrival
  values:
    tool: tool
    feed_mm_rev: feed
    spindle_rpm: spindle.rpm     # dots lead into objects and arrays
    load_spindle: spindle.load
    power_spindle: {topic: shop/lathe-7/meter/kw}   # a topic of its own, whose payload is a bare number
