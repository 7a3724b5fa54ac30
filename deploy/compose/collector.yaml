# The collector of docker-compose.yml. Replace the simulator with a machine's sources; see docs/collector.md.
format: 1
machine: simulated-lathe
kafka: kafka:9092
spool: /var/lib/flankwatch/spool
simulator:
  speed_up: 8
