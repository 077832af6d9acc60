! What is the dock worth, and how does the freight bill follow its capacity?
program sensitivity
  use, intrinsic :: iso_fortran_env, only: real64
  use anyplex
  implicit none
  type(anyplex_solver) :: solver
  real(real64) :: down(1), up(1), parameters(20), objectives(20)
  integer :: dock, below, above, points, point

  call check(anyplex_create(solver))
  call check(anyplex_read_model(solver, "examples/transport.lp"))
  call check(anyplex_solve(solver))

  call check(anyplex_find_row(solver, "dock", dock))
  call check(anyplex_slopes(solver, [ANYPLEX_ITEM_SIDE], [dock]))
  call check(anyplex_get_finding(solver, ANYPLEX_FINDING_SLOPE_DOWN, down))
  call check(anyplex_get_finding(solver, ANYPLEX_FINDING_SLOPE_UP, up))
  print "(a, i0)", "slope down ", nint(down), "slope up ", nint(up)

  call check(anyplex_parametric(solver, [ANYPLEX_ITEM_SIDE], [dock], [1d0], -50d0, 10d0, below, above))
  call check(anyplex_get_finding(solver, ANYPLEX_FINDING_PARAMETERS, parameters, points))
  call check(anyplex_get_finding(solver, ANYPLEX_FINDING_OBJECTIVES, objectives))
  if (below == ANYPLEX_STATUS_INFEASIBLE) print "(a)", "infeasible below"
  print "(a, i0, a, i0)", ("at ", nint(parameters(point)), ": ", nint(objectives(point)), point = 1, points)
  call check(anyplex_free(solver))

contains

  subroutine check(code)
    integer, intent(in) :: code
    character(:), allocatable :: message
    if (code == ANYPLEX_OK) return
    if (anyplex_get_error(solver, message) == ANYPLEX_OK) print "(a)", message
    error stop
  end subroutine
end program
