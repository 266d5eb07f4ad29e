users:
  - { userid: PAYROLL, password: staging, groups: [FINANCE] }

# As strict as the host that this stands in for.
csrf: always
tso:
  maxSessPerUser: 10
  maxSessions: 50
  scripts:
    - pattern: 'PAYRUN (\w+)'
      steps:
        - print: 'PAY RUN FOR $1 STARTED BY ${userid}'
        - wait: 1
        - print: 'PAY RUN FOR $1 ENDED, RC=0'
