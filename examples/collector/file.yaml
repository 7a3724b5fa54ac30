# One recording, sent as a new tool and dated to end now. The collector ends when the broker has it all.
format: 1
machine: lathe-7
data: flankwatch-data       # or kafka: kafka-1:9092

file:
  path: edge.csv            # CSV, gzip, xlsx, LabVIEW .lvm or a DynoWare export
  station: T01
  # profile: roughing.yaml
  # measurements: wear.csv
  # map: {Fz: force_cutting_n}
  # rate_hz: 10000          # for a file with no times
