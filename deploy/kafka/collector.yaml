# A collector that signs in to the broker over TLS. Replace the simulator with the machine's sources; see docs/collector.md.
format: 1
machine: lathe-7
kafka:
  brokers: kafka-1.plant.example:9093
  ca: ca.pem
  user: collector-lathe-7
  password_file: kafka.password
simulator:
  speed_up: 8
