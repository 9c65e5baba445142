# Lays each row of tables/balance.csv over the prototype that it names. A filled cell wins over that prototype's YAML, and
# an empty one sets nothing. Each `if` keeps a component away from the rows that have no number for it.
- patch: = row.name
  for: &rows { row: { table: tables/balance.csv } }
  if: = (row.health ?? row.points) != null
  components: { Health: { max: = row.health, points: = row.points } }

- patch: = row.name
  for: *rows
  if: = (row.speed ?? row.grip ?? row.launch) != null
  components: { Motion: { speed: = row.speed, grip: = row.grip, launch: = row.launch } }

- patch: = row.name
  for: *rows
  if: = (row.damage ?? row.push) != null
  components: { Damage: { amount: = row.damage, push: = row.push } }

- patch: = row.name
  for: *rows
  if: = (row.reload ?? row.shots ?? row.spread) != null
  components: { Gun: { every: = row.reload, count: = row.shots, spread: = row.spread } }
