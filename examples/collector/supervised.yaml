# A dynamometer with a stop output and force control. docs/supervision.md explains each setting.
# It writes to the machine, and is not a safety function. Leave out stop and feed_override to only watch and advise.
format: 1
machine: lathe-7
data: flankwatch-data       # or kafka: kafka-1:9092

raw:
  listen: 7900
  rate_hz: 10000
  values: {force_feed_n: 1, force_radial_n: 2, force_cutting_n: 3, spindle_rpm: 4}

supervision:
  most_load: 6000           # N; more is a collision
  # interrupted: [3]        # stations that run into a keyway or a cross hole
  stop:
    alarms: [breakage, collision]
    hold_s: 1
    modbus: {address: 127.0.0.1:5020, coil: 12}
  feed_override:
    modbus: {address: 127.0.0.1:5020, register: 40}
    # opcua: {url: 'opc.tcp://lathe-7:4840', node: 'ns=2;s=Flankwatch.FeedOverride'}
  goals:
    1:                      # the station; with no tool number from a control, all cuts are station 1
      force:
        channel: force_cutting_n
        hold: 1400
        override_percent: [50, 120]
      # These need the feed and the depth, from a control.
      exit: {feed_mm_rev: 0.1, before_s: 0.5}
      chip_breaker: {feed_mm_rev: [0.15, 0.4], depth_mm: [1, 4]}
      temperature: {gain: 200, speed_exponent: 0.3, feed_exponent: 0.2, hold_celsius: 750}
