# A folder into which LabVIEW, DynoWare or a logger saves its recordings. See docs/recordings.md.
# Try it with: flankwatch collect --config folder.yaml --check
format: 1
machine: lathe-7
data: flankwatch-data       # or kafka: kafka-1:9092

folder:
  path: recordings          # paths count from this file's folder; nothing in it is changed
  names: "*.lvm"            # default: all CSV, text, .lvm, .xlsx and gzipped files
  map:                      # what the headings do not say; which axis is which force depends on the mounting
    Fx: force_feed_n
    Fy: force_radial_n
    Fz: force_cutting_n
  # rate_hz: 10000          # for files with no times
  settle_s: 2               # a file that has not changed for this long is whole
  timeout_s: 600            # with no new row for this long, the dashboard shows the source as silent

stations:
  fixed: 3                  # where neither the files nor a control name the tool
