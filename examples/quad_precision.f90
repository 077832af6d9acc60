! The polynomial of degree 14 that is nearest to exp on [0, 1], in quadruple precision. Its error is far below the
! spacing of doubles, so no solve in those could find it.
!
! The LP: minimize the error e, where -e <= p(t) - exp(t) <= e at each point t of a grid.
program quad_precision
  use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_positive_inf
  use, intrinsic :: iso_fortran_env, only: error_unit, real128
  use anyplex
  implicit none
  integer, parameter :: DEGREE = 14, STEPS = 2 * (DEGREE + 1), ERROR_COLUMN = DEGREE + 2
  real(real128), parameter :: ZERO = 0, ONE = 1, PI = acos(-ONE)
  type(anyplex_solver) :: solver
  real(real128) :: infinity, point, powers(0:DEGREE, 0:STEPS), targets(0:STEPS), values(ERROR_COLUMN)
  integer :: columns(ERROR_COLUMN), column, step

  infinity = ieee_value(infinity, ieee_positive_inf)
  columns = [(column, column = 1, ERROR_COLUMN)]
  call check(anyplex_create(solver))
  do column = 1, ERROR_COLUMN
    call check(anyplex_add_column(solver, "", merge(ONE, ZERO, column == ERROR_COLUMN), -infinity, infinity, &
                                  [integer ::], [real(real128) ::]))
  end do
  do step = 0, STEPS
    point = (1 - cos(PI * step / STEPS)) / 2
    powers(:, step) = [ONE, (point**column, column = 1, DEGREE)]
    targets(step) = exp(point)
    call check(anyplex_add_row(solver, "", -infinity, targets(step), columns, [powers(:, step), -ONE]))
    call check(anyplex_add_row(solver, "", targets(step), infinity, columns, [powers(:, step), ONE]))
  end do

  ! Some bits more than real128's 113, since the powers of t make an ill-conditioned basis.
  call check(anyplex_set_option(solver, "precision", "mpfr:192"))
  call check(anyplex_solve(solver))
  call check(anyplex_get_vector(solver, ANYPLEX_VECTOR_VALUES, values))
  print "(a, es11.4)", "The least error:       ", values(ERROR_COLUMN)
  print "(a, es11.4)", "That of the polynomial:", maxval(abs(matmul(values(:DEGREE + 1), powers) - targets))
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
