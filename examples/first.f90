! A first LP: maximize 3x + 2y, where x + y <= 4, x + 3y <= 9, 0 <= x <= 3 and y >= 0.
program first
  use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_positive_inf
  use, intrinsic :: iso_fortran_env, only: error_unit, real64
  use anyplex
  implicit none
  type(anyplex_solver) :: solver
  real(real64) :: infinity, objective, values(2)

  infinity = ieee_value(infinity, ieee_positive_inf)
  call check(anyplex_create(solver))
  call check(anyplex_load_triplets(solver, ANYPLEX_MAXIMIZE, costs=[3d0, 2d0], &
                                   column_lower=[0d0, 0d0], column_upper=[3d0, infinity], &
                                   row_lower=[-infinity, -infinity], row_upper=[4d0, 9d0], &
                                   rows=[1, 1, 2, 2], columns=[1, 2, 1, 2], values=[1d0, 1d0, 1d0, 3d0]))
  call check(anyplex_solve(solver))
  call check(anyplex_get_objective(solver, objective))  ! Fails unless the status is optimal.
  call check(anyplex_get_vector(solver, ANYPLEX_VECTOR_VALUES, values))
  print "(i0, a, i0, a, i0)", nint(objective), " at x = ", nint(values(1)), ", y = ", nint(values(2))
  call check(anyplex_free(solver))

contains

  subroutine check(code)
    integer, intent(in) :: code
    character(:), allocatable :: message
    if (code == ANYPLEX_OK) return
    if (anyplex_get_error(solver, message) == ANYPLEX_OK) write (error_unit, "(a)") message
    error stop
  end subroutine
end program
