title: "Operating Systems, homework 3: inherited shared memory"

gates:
  name:
    pattern: 'os_2022_d3_[^_\s]+(_[^_\s]+)+_(?<index>[a-z]{1,3}_?[0-9][0-9_-]*[0-9])'
    example: os_2022_d3_student_studentic_rn0101.zip
  form:
    required: [index]
  deadline:
    zone: Europe/Belgrade
    dates:
      - {groups: [205], until: 2023-05-24 23:59:59}
      - {groups: [201, 202], until: 2023-05-26 23:59:59}
      - {groups: [203, 204], until: 2023-05-30 23:59:59}

limits:
  archive_megabytes: 200
  unpacked_megabytes: 500
  entries: 20000
  nesting: 32
  build_seconds: 120
  build_memory_megabytes: 1024
  build_processes: 128
  build_disk_megabytes: 512
  build_output_kilobytes: 4096
  boot_seconds: 20
  probe_seconds: 10
  console_kilobytes: 1024
  host_seconds: 600

defence:
  failed_score: -5
